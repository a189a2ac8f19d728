"""Makes a planner's edits in a plan's workbook and CSV tables: python edit.py DAY FROM_FOLDER TO_FOLDER."""

import csv
import shutil
import sys
from datetime import timedelta
from pathlib import Path

import openpyxl

# Each is a sheet, the cells by which a row is found, and its new cells.
EDITS = {
    "timed": [
        ("Drivers", {"place": "0101"}, {"route": 3, "stop": 1.5}),
        ("Door plan", {"origin": "042"}, {"door": "L1"}),
        ("Door plan", {"origin": "farm"}, {"start": "06:22"}),
    ],
    "fleet": [
        ("Load list", {"route": "2", "shipment": "S1"}, {"quantity": 4}),
        ("Load list", {"route": "3", "shipment": "S1"}, {"quantity": 7}),
        ("Drivers", {"place": "break"}, {"arrive": "10:00", "leave": "10:45"}),
        ("Door plan", {"route": "3"}, {"leaves": "14:30"}),
    ],
    "late": [
        ("Drivers", {"place": "0106"}, {"route": 9, "door": "R2"}),
        ("Drivers", {"place": "0105"}, {"route": "unserved"}),
    ],
}


def changes(rows, found_by, cells):
    """Gives the row and column of each new cell, from 0."""
    headings = list(rows[0])
    [row] = [i for i, r in enumerate(rows) if all(str(r[headings.index(h)]) == v for h, v in found_by.items())]
    return [(row, headings.index(heading), value) for heading, value in cells.items()]


def typed(value):
    """Gives what a spreadsheet makes of a typed time."""
    hours, colon, minutes = str(value).partition(":")
    return timedelta(hours=int(hours), minutes=int(minutes)) if colon else value


day, source, target = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
book = openpyxl.load_workbook(source / f"{day}.xlsx")
shutil.copytree(source / day, target / day)
for sheet, found_by, cells in EDITS[day]:
    for row, column, value in changes(list(book[sheet].values), found_by, cells):
        book[sheet].cell(row + 1, column + 1).value = typed(value)
    table = target / day / (sheet.lower().replace(" ", "-") + ".csv")
    with table.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    for row, column, value in changes(rows, found_by, cells):
        rows[row][column] = value
    with table.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)
book.save(target / f"{day}.xlsx")
