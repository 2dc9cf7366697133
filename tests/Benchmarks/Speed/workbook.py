"""Usage: workbook.py TABLE.csv TABLE.xlsx. Copies a table with no quotes or markup into the plainest of workbooks."""

import sys
import zipfile

OFFICE = "http://schemas.openxmlformats.org/"
MAIN, LINKS = f"{OFFICE}spreadsheetml/2006/main", f"{OFFICE}officeDocument/2006/relationships"


def cell(text: str) -> str:
    return f"<c><v>{text}</v></c>" if text[:1].isdigit() else f'<c t="inlineStr"><is><t>{text}</t></is></c>'


def link(kind: str, target: str) -> str:
    return (
        f'<Relationships xmlns="{OFFICE}package/2006/relationships">'
        f'<Relationship Id="r1" Type="{LINKS}/{kind}" Target="{target}"/></Relationships>'
    )


with open(sys.argv[1]) as table, zipfile.ZipFile(sys.argv[2], "w", zipfile.ZIP_DEFLATED) as book:
    rows = "".join(f"<row>{''.join(map(cell, line.strip().split(',')))}</row>" for line in table)
    book.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
    book.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "sheet.xml"))
    book.writestr(
        "xl/workbook.xml",
        f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><sheets><sheet name="Items" sheetId="1" r:id="r1"/></sheets></workbook>',
    )
    book.writestr("xl/sheet.xml", f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>')
