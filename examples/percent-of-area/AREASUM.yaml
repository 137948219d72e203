# Pass 1 prints nothing. At the end of each sales area it writes the area's total to an intermediate report file.
format: 1
description: Sales by area
tables:
  - name: SALES
    sources:
      - { name: CUSTOMERS, location: TOYDB.PUB }
sorts:
  - { item: SALES-AREA }
linesets:
  1F:
    output:
      file: AREATOT
      type: IRF
      items:
        - { item: SALES-AREA }
        - { item: TURNOVER-MTD, name: AREA-TOTAL, colCalc: TOTAL }
