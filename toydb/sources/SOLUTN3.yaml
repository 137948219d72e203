# Lesson 4: the report of Lesson 3 with keyed access, parameters, two selection sets and edit masks.
format: 1
description: "Customer Details Report: Tutorial Lesson 4"
page: { length: 60, width: 132, resetOnLevel: 1 }
tables:
  - name: ORDER-PRODUCTS
    sources:
      - { name: PRODUCTS, location: TOYDB.PUB, sequence: 3, key: PRODUCT-NO }
      - { name: ORDER-DETAILS, location: TOYDB.PUB, sequence: 2, key: ORDER-NO }
      - { name: ORDERS, location: TOYDB.PUB, sequence: 1 }
    relations:
      - [PRODUCTS.PRODUCT-NO, ORDER-DETAILS.PRODUCT-NO]
      - [ORDER-DETAILS.ORDER-NO, ORDERS.ORDER-NO]
    condition: MONTH_OF (ORDER-DATE) = 6
    projection: # the quantity ordered, not the quantity in stock
      - { item: PRODUCTS.QUANTITY, project: false }
      - { item: ORDER-DETAILS.QUANTITY, project: true }
  - name: CUSTREP3-DATA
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
parameters:
  - { name: CUSTOMER-NO, kind: predicate, type: S, length: 6, upshift: true }
  - { name: AREA, kind: single, type: S, length: 8, upshift: true }
selectionSets:
  - name: DIRECTORS
    parameters:
      - { name: CUSTOMER-NO }
    condition: CUSTOMER-NO SATISFIES ?CUSTOMER-NO
  - name: SALES-MANAGERS
    parameters:
      - { name: CUSTOMER-NO }
      - { name: AREA, required: true }
    condition: (SALES-AREA = ?AREA) AND (CUSTOMER-NO SATISFIES ?CUSTOMER-NO)
layoutItems:
  - { name: ORDER-TOTAL, type: N, precision: -2R, formula: PRICE * QUANTITY }
linesets:
  RH:
    abs: 1
    paging: A
    lines:
      - text: "Report:                                                   Date:"
        items:
          - { item: REPORT-DESCRIPT, pos: 9, len: 48 }
          - { item: DATE, pos: 65 }
      - text: "-------                                                   -----"
      - text: ""
      - text: "Report requested by:                                      at:"
        items:
          - { item: USER, pos: 22 }
          - { item: TIME, pos: 63 }
      - text: "--------------------                                      ---"
      - text: ""
      - text: "This report prints order details for selected customers in all Sales Areas"
        suppress: SELECTION-SET = "SALES-MANAGERS"
      - text: "in June, followed by the total sales for all Sales Areas in June."
        suppress: SELECTION-SET = "SALES-MANAGERS"
      - text: "This report prints the orders for selected customers in Area"
        items: [{ item: "?AREA", pos: 62 }]
        suppress: SELECTION-SET = "DIRECTORS"
      - text: "in June, followed by the total sales in June for that Sales Area."
        suppress: SELECTION-SET = "DIRECTORS"
      - text: ""
      - text: "Customers were selected for this report depending upon the values you gave"
      - text: "for the parameters shown below."
      - text: "Note: If CUSTOMER-NO is blank, all customers are selected."
      - text: "Parameters and Values:"
      - text: "----------------------"
      - items: [{ item: REQUEST-DATA1, pos: 1 }]
      - items: [{ item: REQUEST-DATA2, pos: 1 }]
  PH:
    lines:
      - text: "Page:                  Customer Details Report: 3         Date:"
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
          - { item: PRICE, pos: 18, len: 16, mask: "ZZZ,ZZZ,ZZ9.99", prefix: $, adjustPrefix: true }
          - { item: QUANTITY, pos: 36, len: 9 }
          - { item: ORDER-TOTAL, pos: 47, len: 16, mask: "ZZZ,ZZZ,ZZ9.99", prefix: $, adjustPrefix: true }
  2F:
    suppress: ORDER-NO = NO_VALUE
    lines:
      - text: "Sales for Customer:                                 is:"
        items:
          - { item: CUSTOMER-NAME, pos: 21 }
          - { item: TURNOVER-MTD, pos: 57, len: 16, mask: "ZZZ,ZZZ,ZZ9.99", prefix: $, adjustPrefix: true }
      - text: ""
  1F:
    lines:
      - text: "Sales for selected Customers in Area:               is:"
        items:
          - { item: SALES-AREA, pos: 39 }
          - item: TURNOVER-MTD
            pos: 57
            len: 16
            colCalc: "TOTAL 1,2"
            mask: "ZZZ,ZZZ,ZZ9.99"
            prefix: $
            adjustPrefix: true
            zeroText: SUBSET ONLY
      - text: "-------------------------------------               --- ----------------"
      - text: ""
  RF:
    paging: B
    suppress: SELECTION-SET = "SALES-MANAGERS"
    lines:
      - text: "                                                        ================"
      - text: "Sales for selected Customers in all Areas           is:"
        items:
          - item: TURNOVER-MTD
            pos: 57
            len: 16
            colCalc: "TOTAL R,2"
            mask: "ZZZ,ZZZ,ZZ9.99"
            prefix: $
            adjustPrefix: true
      - text: "-----------------------------------------           ---"
      - text: "                                                        ================"
