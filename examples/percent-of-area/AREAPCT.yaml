# Pass 2 joins the totals of pass 1 to the customers, so that each detail knows the total of its area in advance.
format: 1
description: Each customer's share of its area
tables:
  - name: SHARES
    sources:
      - { name: CUSTOMERS, location: TOYDB.PUB }
      - { name: TOTALS, location: ">AREATOT" }
    relations:
      - [CUSTOMERS.SALES-AREA, TOTALS.SALES-AREA]
sorts:
  - { item: SALES-AREA }
  - { item: TURNOVER-MTD, order: D }
layoutItems:
  - name: PERCENT
    precision: -1R
    formula: IF AREA-TOTAL = 0 THEN NO_VALUE ELSE 100 * TURNOVER-MTD / AREA-TOTAL
linesets:
  PH:
    lines:
      - text: "Area      Customer                      Sales  % of area"
      - text: "--------  ------------------------  ---------  ---------"
  D:
    lines:
      - items:
          - { item: SALES-AREA, pos: 1, suppRep: 1 }
          - { item: CUSTOMER-NAME, pos: 11 }
          - { item: TURNOVER-MTD, pos: 37, mask: ZZZZZ9.99 }
          - { item: PERCENT, pos: 52, mask: ZZ9.9 }
  1F:
    lines:
      - text: "          Total"
        items: [{ item: AREA-TOTAL, pos: 37, mask: ZZZZZ9.99 }]
      - text: ""
