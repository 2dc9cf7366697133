"""Runs files of order points through a new Tryton database in memory.

Usage: tryton.py, then one JSON request a line on standard input. Each gets one line of JSON in reply.

  {"stock": [{"sku", "location", "onHand"}]}  makes the products and warehouses, and puts the stock there
  {"import": FILE}                            imports it; gives the number of order points and the purchase requests
  {"export": FILE}                            writes the order points as the client's export does
"""
import csv
import json
import os
import sys
from decimal import Decimal

os.environ.update(TRYTOND_DATABASE_URI="sqlite://", DB_NAME=":memory:")

from proteus import Model, Wizard
from trytond.modules.company.tests.tools import create_company, get_company
from trytond.tests.tools import activate_modules

config = activate_modules("stock_supply")
create_company()
company = get_company()
Location, Move, OrderPoint = (Model.get(name) for name in ("stock.location", "stock.move", "stock.order_point"))


def saved(record):
    record.save()
    return record


def warehouse(code):
    found = Location.find([("code", "=", code)])
    if found:
        return found[0]
    zone = saved(Location(name=f"{code} storage", type="storage"))
    return saved(Location(
        name=f"Warehouse {code}", code=code, type="warehouse",
        input_location=zone, output_location=zone, storage_location=zone))


def product(code, unit):
    found = Model.get("product.product").find([("code", "=", code)])
    if found:
        return found[0]
    template = Model.get("product.template")(name=f"Product {code}", code=code, type="goods", default_uom=unit)
    template.purchasable = True
    return saved(template).products[0]


def stock(rows):
    (unit,) = Model.get("product.uom").find([("name", "=", "Unit")])
    (lost,) = Location.find([("type", "=", "lost_found")])
    moves = []
    for row in rows:
        item, shelf = product(row["sku"], unit), warehouse(row["location"]).storage_location
        source, target = (lost, shelf) if row["onHand"] > 0 else (shelf, lost)
        if row["onHand"] != 0:
            moves.append({
                "product": item.id, "uom": unit.id, "quantity": abs(row["onHand"]), "company": company.id,
                "from_location": source.id, "to_location": target.id, "cost_price": Decimal(1)})
    Move._proxy.do(Move._proxy.create(moves, config.context), config.context)
    return {}


def load(path):
    with open(path, newline="", encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    OrderPoint._proxy.import_data(header, rows, config.context)
    Wizard("stock.supply").execute("create_")
    requests = Model.get("purchase.request").find([])
    return {
        "orderPoints": len(OrderPoint.find([])),
        "requests": {f"{one.product.code} at {one.warehouse.code}": one.quantity for one in requests}}


def export(path):
    fields = ["id", "product/rec_name", "warehouse_location/code", "type", "min_quantity", "target_quantity"]
    rows = OrderPoint._proxy.export_data_domain([], fields, 0, None, None, config.context)
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([fields, *rows])
    return {}


for line in sys.stdin:
    ((verb, argument),) = json.loads(line).items()
    print(json.dumps({"stock": stock, "import": load, "export": export}[verb](argument)), flush=True)
