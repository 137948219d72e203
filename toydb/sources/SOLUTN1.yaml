# Lesson 2: each sales area's customers, with their sales for the month.
format: 1
description: "Customer Details Report: Tutorial Lesson 2"
page: { length: 60, width: 132 }
tables:
  - name: CUSTREP1-DATA
    sources:
      - { name: CUSTOMERS, location: TOYDB.PUB }
sorts:
  - { item: SALES-AREA, order: A }
  - { item: CUSTOMER-NO, order: A }
linesets:
  PH:
    lines:
      - text: "Page:                  Customer Details Report: 1         Date:"
        items:
          - { item: PAGE, pos: 7, len: 3 }
          - { item: DATE, pos: 65 }
      - text: "-----                  --------------------------         -----"
      - text: ""
  1H:
    lines:
      - text: "Customer Details for Sales Area:"
        items: [{ item: SALES-AREA, pos: 34 }]
      - text: "--------------------------------"
      - text: ""
      - text: "    Customer Number     Customer Name                      Month's Sales"
      - text: "    ---------------     -------------                      -------------"
      - text: ""
  D:
    lines:
      - items:
          - { item: CUSTOMER-NO, pos: 5 }
          - { item: CUSTOMER-NAME, pos: 25 }
          - { item: TURNOVER-MTD, pos: 57, len: 16 }
  1F:
    lines:
      - text: "Total Sales for Sales Area:                         is:"
        items:
          - { item: SALES-AREA, pos: 29 }
          - { item: TURNOVER-MTD, pos: 57, len: 16, colCalc: TOTAL }
      - text: "---------------------------                         ---"
      - text: ""
  RF:
    lines:
      - text: "Total Sales for all Sales Areas                     is:"
        items: [{ item: TURNOVER-MTD, pos: 57, len: 16, colCalc: TOTAL }]
      - text: "-------------------------------                     ---"
