/**
 * Excel's file formats, from their bytes to sheets of rows. Read {@link dev.opcap.losses.workbook.Spreadsheet} first.
 */
package dev.opcap.losses.workbook;
