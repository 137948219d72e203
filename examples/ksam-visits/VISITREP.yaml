# Reads the customers of TOYDB serially, and for each its visits by a key of the KSAM file.
format: 1
description: Sales visits by customer
tables:
  - name: CALLS
    sources:
      - { name: CUSTOMERS, location: TOYDB.PUB }
      - { name: VISITS, location: VISITS.PUB, key: CUSTOMER-NO }
    relations:
      - [CUSTOMERS.CUSTOMER-NO, VISITS.CUSTOMER-NO]
sorts:
  - { item: CUSTOMER-NO }
  - { item: VISIT-DATE }
linesets:
  PH:
    lines:
      - text: "Customer                  Date      Visitor       Expenses"
      - text: "------------------------  --------  ------------  --------"
  D:
    lines:
      - items:
          - { item: CUSTOMER-NAME, pos: 1, len: 24, suppRep: 1 }
          - { item: VISIT-DATE, pos: 27 }
          - { item: VISITOR, pos: 37 }
          - { item: EXPENSES, pos: 51, mask: ZZZZ9.99 }
  RF:
    lines:
      - text: Total
        items: [{ item: EXPENSES, pos: 51, mask: ZZZZ9.99, colCalc: TOTAL }]
