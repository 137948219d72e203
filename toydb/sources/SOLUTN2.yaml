# Lesson 3: each customer's orders in June, from four data sets that are read serially.
format: 1
description: "Customer Details Report: Tutorial Lesson 3"
page: { length: 60, width: 132, resetOnLevel: 1 }
tables:
  - name: ORDER-TABLE
    sources:
      - { name: ORDERS, location: TOYDB.PUB }
      - { name: ORDER-DETAILS, location: TOYDB.PUB }
    relations:
      - [ORDERS.ORDER-NO, ORDER-DETAILS.ORDER-NO]
    condition: MONTH_OF (ORDER-DATE) = 6
  - name: ORDER-PRODUCTS
    sources:
      - { name: PRODUCTS, location: TOYDB.PUB }
      - { name: ORDER-TABLE }
    relations:
      - [PRODUCTS.PRODUCT-NO, ORDER-TABLE.PRODUCT-NO]
    projection: # the quantity ordered, not the quantity in stock
      - { item: PRODUCTS.QUANTITY, project: false }
      - { item: ORDER-TABLE.QUANTITY, project: true }
  - name: CUSTREP2-DATA
    sources:
      - { name: CUSTOMERS, location: TOYDB.PUB }
      - { name: ORDER-PRODUCTS }
    openJoin: ORDER-PRODUCTS
    relations:
      - [CUSTOMERS.CUSTOMER-NO, ORDER-PRODUCTS.CUSTOMER-NO]
sorts:
  - { item: SALES-AREA, order: A }
  - { item: CUSTOMER-NO, order: A }
  - { item: ORDER-NO, order: A }
layoutItems:
  - { name: ORDER-TOTAL, type: N, precision: -2R, formula: PRICE * QUANTITY }
linesets:
  PH:
    lines:
      - text: "Page:                  Customer Details Report: 2         Date:"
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
  2H:
    lines:
      - text: "Customer:                           Number:"
        items:
          - { item: CUSTOMER-NAME, pos: 11 }
          - { item: CUSTOMER-NO, pos: 48 }
      - text: "---------                           -------"
      - text: ""
      - text: "Order No.  Product No.      Price   Quantity   Total for Order"
        suppress: ORDER-NO = NO_VALUE
      - text: "---------  -----------      -----   --------   ---------------"
        suppress: ORDER-NO = NO_VALUE
      - text: "******************** NO ORDERS FOR THIS CUSTOMER ********************"
        suppress: ORDER-NO <> NO_VALUE
  D:
    suppress: ORDER-NO = NO_VALUE
    lines:
      - items:
          - { item: ORDER-NO, pos: 1 }
          - { item: PRODUCT-NO, pos: 12 }
          - { item: PRICE, pos: 18, len: 16 }
          - { item: QUANTITY, pos: 36, len: 9 }
          - { item: ORDER-TOTAL, pos: 47, len: 16 }
  2F:
    suppress: ORDER-NO = NO_VALUE
    lines:
      - text: "Sales for Customer:                                 is:"
        items:
          - { item: CUSTOMER-NAME, pos: 21 }
          - { item: TURNOVER-MTD, pos: 57, len: 16 }
      - text: ""
  1F:
    lines:
      - text: "Total Sales for Sales Area:                         is:"
        items:
          - { item: SALES-AREA, pos: 29 }
          - { item: TURNOVER-MTD, pos: 57, len: 16, colCalc: "TOTAL 1,2" }
      - text: "---------------------------                         --- ----------------"
      - text: ""
  RF:
    paging: B
    lines:
      - text: "                                                        ================"
      - text: "Total Sales for all Sales Areas                     is:"
        items: [{ item: TURNOVER-MTD, pos: 57, len: 16, colCalc: "TOTAL R,2" }]
      - text: "-------------------------------                     ---"
      - text: "                                                        ================"
