/** VaR, expected shortfall and the summary. Internal, but for the records that make up a summary. */
package dev.opcap.measure;
