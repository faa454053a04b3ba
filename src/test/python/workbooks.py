"""Writes the .xls files in src/test/resources/workbooks. Needs xlwt, openpyxl and LibreOffice's soffice. All losses are invented."""

import datetime
import pathlib
import shutil
import subprocess
import tempfile

import openpyxl
import xlwt

FOLDER = pathlib.Path(__file__).resolve().parents[1] / "resources" / "workbooks"
PLAIN = xlwt.easyxf()
DAY = xlwt.easyxf(num_format_str="dd/mm/yyyy")
EUROS = xlwt.easyxf(num_format_str="#,##0.00\\ [$€-407]")
POUNDS = xlwt.easyxf(num_format_str='"£"#,##0')


def losses(path, from_1904=False, formulas=False):
    book = xlwt.Workbook(encoding="utf-8")
    book.dates_1904 = from_1904
    book.add_sheet("Notes").write(0, 0, "Invented")
    sheet = book.add_sheet("Schäden")
    for column, heading in enumerate(["Date", "Cell", "Amount", "Closed"]):
        sheet.write(1, column, heading)
    rows = [
        (datetime.datetime(2021, 3, 4, 18), "Zürich", 1234.567, EUROS),
        (datetime.date(2021, 3, 5), "東京", 20000000, POUNDS),
        (datetime.date(2022, 12, 31), 103, 0.1, PLAIN),
    ]
    for row, (day, cell, amount, style) in enumerate(rows, 2):
        sheet.write(row, 0, day, DAY)
        sheet.write(row, 1, cell)
        sheet.write(row, 2, amount, style)
        sheet.write(row, 3, row == 2)
    if formulas:
        cells = [("A5+1", DAY), ('PROPER("retail")', PLAIN), ("2*3.25", EUROS), ("1/0", PLAIN)]
        for column, (formula, style) in enumerate(cells):
            sheet.write(6, column, xlwt.Formula(formula), style)
    old = book.add_sheet("Old")
    old.visibility = 1
    old.write(0, 0, "Superseded")
    book.save(str(path))


losses(FOLDER / "from-1904.xls", from_1904=True)
with tempfile.TemporaryDirectory() as scratch:
    # xlwt stores no results of formulas, so LibreOffice calculates them. It stores a result of text as 0 unless it has just
    # calculated it from an .xlsx without results, which openpyxl makes.
    losses(f"{scratch}/calculated.xls", formulas=True)
    office = ["soffice", f"-env:UserInstallation=file://{scratch}/profile", "--headless", "--convert-to"]
    subprocess.run([*office, "xlsx", "--outdir", scratch, f"{scratch}/calculated.xls"], check=True)
    openpyxl.load_workbook(f"{scratch}/calculated.xlsx").save(f"{scratch}/calculated.xlsx")
    subprocess.run([*office, "xls", "--outdir", f"{scratch}/out", f"{scratch}/calculated.xlsx"], check=True)
    shutil.copy(f"{scratch}/out/calculated.xls", FOLDER)
