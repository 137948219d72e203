format: 1
id: lesson3
title: "Lesson 3: Refining your report"
summary: Join four data sets, keep only June's orders, and add a calculated item. About 90 minutes.
start:
  - { file: CUSTREP1/PASS1.BRWSPEC, solution: SOLUTN1 }
exercises:
  - title: Copy the first report
    prose: |
      Now the manager wants the orders behind each figure: every customer's orders in June, with the value of each.
      Customers who ordered nothing are to be listed too, and each area is to start a new page.

      The sketch adds a heading and a footing at level 2, for the customer. The detail is now one line of an order.
    sketch: |
      Page: 1   Customer Details Report: 2   Date  PH
      Customer Details for Sales Area: WESTERN     1H

      Customer: FIRST REALTY INC.  Number: 000001  2H
      Order    Product   Price  Quantity    Total
      ORD-001  A00003     1.25        10    12.50  D
      ORD-009  A00001     0.75        10     7.50  D
      Sales for FIRST REALTY INC. is:       20.00  2F

      Customer: SIXTH SENSE GAMES  Number: 000006  2H
      ******* NO ORDERS FOR THIS CUSTOMER *******

      Total Sales for WESTERN is:          313.50  1F
      - - - - - - - - - new page - - - - - - - - -
      Total Sales for all Areas is:       1547.60  RF
  - title: Join two data sets
    prose: |
      A **join** puts rows of its sources side by side. A **relation** says which rows belong together: those in which
      a common item has the same value. You will build three tables, each on the one before:

      - ORDER-TABLE joins ORDERS to ORDER-DETAILS, by ORDER-NO.
      - ORDER-PRODUCTS joins PRODUCTS to that, by PRODUCT-NO.
      - CUSTREP2-DATA joins CUSTOMERS to that, by CUSTOMER-NO.
    picture: TOYDB
  - title: Keep only June
    prose: A condition is a formula that is true or false for each row. MONTH_OF gives a date's month as a number.
  - title: Join the products and the customers
    prose: |
      A plain join drops a row that finds no partner, which would lose the customers who ordered nothing. An **open
      join** keeps each of them as one row, in which the items of the order are **NO_VALUE**. That is not zero or
      blank: it means that there is nothing there.
    check:
      - report:
          file: CUSTREP2.BRWSPEC
          solution: SOLUTN2
          items: [CUSTOMER-NO, ORDER-NO, PRODUCT-NO, PRICE, QUANTITY]
          hints:
            - extra: ORD-016
              say: &june ORD-016 is not from June. The table of orders needs the relation condition `MONTH_OF (ORDER-DATE) = 6`.
            - item: QUANTITY
              say: &stock >-
                QUANTITY is the stock, not the quantity ordered. Both PRODUCTS and the orders have an item of that name.
                On Project Items for ORDER-PRODUCTS, move the X from the QUANTITY of PRODUCTS to the other.
            - missing: "000006"
              say: >-
                Customers without orders have dropped out. On Define Table for the final table, put `ORDER-PRODUCTS`
                in Open Join on Source Table.
    quiz:
      - ask: You join 8 customers to 16 orders, and define no relation. How many rows do you get?
        choices: ["8", "16", "128"]
        answer: 3
        why: Every row is paired with every other. This is called a Cartesian product.
      - ask: In the final table, a row's ORDER-NO is NO_VALUE. What does that tell you?
        choices: [The order's number is zero, The database is damaged, The open join found no order for the customer]
        answer: 3
        why: A plain join would have dropped the row.
      - ask: Which operation puts one source's rows after another's, and not beside them?
        choices: [Join, Open join, Merge]
        answer: 3
        why: A table of type M merges sources that have the same items.
  - title: Page and suppress
    prose: |
      To **suppress** a lineset is to skip it whenever a condition is true. A customer without orders has one row, which
      should give a heading but neither a detail nor a footing.
    check:
      - report:
          file: CUSTREP2.BRWSPEC
          solution: SOLUTN2
          items: [SALES-AREA, CUSTOMER-NO, ORDER-NO]
          sorted: yes
          hints: [{ say: "The sorts must be SALES-AREA `1A`, CUSTOMER-NO `2A` and ORDER-NO `3A`." }]
    quiz:
      - ask: Which suppress condition prints the detail only for the order ORD-011?
        choices: ['`ORDER-NO <> "ORD-011"`', '`ORDER-NO = "ORD-011"`']
        answer: 1
        why: The condition says when not to print.
      - ask: What does `B` under Paging do?
        choices: [It starts a new page before the lineset, It prints the lineset in bold, It leaves a blank line]
        answer: 1
        why: "`A` starts one after it."
  - title: Lay out the orders
    prose: |
      Most of the old layout stays. You add the customer's heading and footing, replace the detail, and correct the
      totals, since a customer now has several rows.
    check:
      - report:
          file: CUSTREP2.BRWSPEC
          solution: SOLUTN2
          pages: 5
          shows: &notice
            - text: NO ORDERS
              times: 2
              say: >-
                Just two customers should get the NO ORDERS line. It is line 6 of lineset 2 H, and its suppress
                condition is ORDER-NO <> NO_VALUE.
          hints: &hints
            - { lineset: D, extra: ORD-016, say: *june }
            - { lineset: D, item: QUANTITY, say: *stock }
            - {
                lineset: D,
                item: ORDER-TOTAL,
                say: "ORDER-TOTAL is a layout calculated item of type N, whose formula is `PRICE * QUANTITY`.",
              }
            - {
                lineset: D,
                say: "Lineset D lists ORDER-NO, PRODUCT-NO, PRICE, QUANTITY and ORDER-TOTAL, and is suppressed when `ORDER-NO = NO_VALUE`.",
              }
            - lineset: 2F
              say: >-
                Lineset 2 F shows TURNOVER-MTD with nothing under ColCalc, since that is the customer's sales already.
                It is suppressed when `ORDER-NO = NO_VALUE`.
            - lineset: 1F
              say: A plain TOTAL counts a customer's sales once for each order. `TOTAL 1,2` counts them once for each customer.
            - lineset: RF
              say: A plain TOTAL counts a customer's sales once for each order. The report footing needs `TOTAL R,2`.
            - {
                lineset: 2H,
                item: CUSTOMER-NAME,
                say: "Lineset 2 H names every customer, also those that only the open join keeps.",
              }
    quiz:
      - ask: Can you sort on a layout calculated item?
        choices: ["Yes", "No"]
        answer: 2
        why: It gets its value after the sort. A table calculated item is worked out before, and can be sorted on.
      - ask: What does the 2 in `TOTAL 1,2` mean?
        choices: [Add one value for each level 2 break, Two decimal places, Start again on page 2]
        answer: 1
        why: The first figure is the level at which the total starts again, and the second where its values come from.
      - ask: How does Suppress Line differ from Suppress Lineset?
        choices: [It deletes the line, It hides one line and leaves the rest, It works only in headings]
        answer: 2
        why: A suppressed line also still counts in totals, which a suppressed lineset does not.
  - title: Review the layout
  - title: Compile
    prose: The listing shows BRW's plan for reading the data. Lesson 4 improves on it.
    check:
      - report: { file: CUSTREP2.BRWSPEC, solution: SOLUTN2, pages: 5, shows: *notice, hints: *hints, compiled: yes }
  - title: Print it
    prose: |
      Look at the report in the **Printer** panel. The orders of SECOND GOODS add up to 134.75, yet its sales are
      136.55. That figure is stored in CUSTOMERS, and a report can only show what the database holds.
    check:
      - report:
          {
            file: CUSTREP2.BRWSPEC,
            solution: SOLUTN2,
            pages: 5,
            shows: *notice,
            hints: *hints,
            compiled: yes,
            printed: yes,
          }
    quiz:
      - ask: What does a password on Compile Report protect?
        choices: [The database, The execution file, The printout]
        answer: 2
        why: It becomes that file's lockword, which is asked of whoever requests the report.
  - title: Finish
steps:
  - exercise: 1
    title: Log on and start BRW
    explain: The second report lists each customer's orders for June, which takes all four data sets of TOYDB.
    do:
      - command: HELLO MGR.ITF3000,BRWSPEC
      - command: BRW
    see: [Select Report]
  - exercise: 1
    title: Copy the first report
    explain: Much of it can stay. BRW asks for its password, which does not show as you type.
    do:
      - fill: { Report: CUSTREP2 }
      - choose: Add Report
      - answer: [CUSTREP1]
      - answer: [PASS1]
    see: [Define Report, Report created]
  - exercise: 1
    title: Describe the copy
    explain: The copy has no password until you give it one.
    do:
      - fill: { Report Specification Password: PASS2, Report Description: "Customer Details Report: Tutorial Lesson 3" }
      - press: Enter
    see: [Report modified]
  - exercise: 2
    title: Delete the old table
    explain: The sorts and lines that use its items stay, and will work again once a new table supplies those items.
    do:
      - choose: Define Table
      - choose: Delete Table
      - answer: []
    see: [Table deleted]
  - exercise: 2
    title: Join the orders to their lines
    explain: ORDERS says who ordered and when. ORDER-DETAILS says what, and how many.
    do:
      - fill: { Table: ORDER-TABLE }
      - { row: 1, fill: { Source Table: ORDERS, Location: TOYDB.PUB } }
      - { row: 2, fill: { Source Table: ORDER-DETAILS, Location: TOYDB.PUB } }
      - press: Enter
    see: [Table added]
  - exercise: 2
    title: Relate them
    explain: >-
      Without a relation, every order would be paired with every line. Type the item they share, and BRW finds it in
      both sources.
    do:
      - choose: Define Relation
      - fill: { Common Item: ORDER-NO }
      - press: Enter
    see: [Relation Added, ORDER-NO ORDERS, ORDER-NO ORDER-DETAILS]
  - exercise: 3
    title: Keep only June
    explain: A relation condition filters the table's rows. BRW checks it as soon as you press Enter.
    do:
      - choose: Relation Condit'n
      - formula: MONTH_OF (ORDER-DATE) = 6
      - press: Enter
    see: [Relation condition added]
  - exercise: 4
    title: Join the products
    explain: >-
      Type over the table that is shown and choose Add Table; Enter would rename it instead. A table of your own, as a
      source, has no location.
    do:
      - choose: Exit
      - choose: Exit
      - fill: { Table: ORDER-PRODUCTS }
      - { row: 1, fill: { Source Table: PRODUCTS } }
      - { row: 2, fill: { Source Table: ORDER-TABLE, Location: "" } }
      - choose: Add Table
      - choose: Define Relation
      - fill: { Common Item: PRODUCT-NO }
      - press: Enter
    see: [Relation Added, PRODUCT-NO PRODUCTS, PRODUCT-NO ORDER-TABLE]
  - exercise: 4
    title: Choose the right QUANTITY
    explain: >-
      Both sources have an item QUANTITY, and only the first is projected. That one is the stock in hand, so move the X
      to the quantity ordered.
    do:
      - choose: Project Items
      - { beside: QUANTITY, row: 1, fill: { Project: "" } }
      - { beside: QUANTITY, row: 2, fill: { Project: X } }
      - press: Enter
    see: [Projection modified, QUANTITY ORDER-TABLE I X]
  - exercise: 4
    title: Join the customers
    explain: This third table has all that the report needs.
    do:
      - choose: Exit
      - fill: { Table: CUSTREP2-DATA }
      - { row: 1, fill: { Source Table: CUSTOMERS } }
      - { row: 2, fill: { Source Table: ORDER-PRODUCTS } }
      - choose: Add Table
      - choose: Define Relation
      - fill: { Common Item: CUSTOMER-NO }
      - press: Enter
    see: [Relation Added, CUSTOMER-NO CUSTOMERS]
  - exercise: 4
    title: Browse its items
    explain: They no longer fit one screen. Type a name in the first Item field and choose Next Items, and the list starts there.
    do:
      - choose: Project Items
      - choose: Next Items
      - choose: Prev Items
      - fill: { Item: CUSTOMER-NAME }
      - choose: Next Items
    see: [CUSTOMER-NAME CUSTOMERS, PRICE ORDER-PRODUCTS]
  - exercise: 4
    title: Keep the customers without orders
    explain: A join drops rows that find no partner. An open join keeps them, with NO_VALUE for the items of the missing side.
    do:
      - choose: Exit
      - fill: { Open Join on Source Table: ORDER-PRODUCTS }
      - press: Enter
    see: [Table modified]
  - exercise: 4
    title: Check the final access table
    explain: It is the one table that no other reads.
    do:
      - choose: Exit
    see: [Final Access Table CUSTREP2-DATA]
  - exercise: 5
    title: Sort the orders, and set the paging
    explain: >-
      Each sales area is to start a new page, numbered 1. B, in the second Paging field of the report break, starts a
      page before the report footing.
    do:
      - choose: Define Breaks
      - { row: 3, fill: { Sort and Break on Item: ORDER-NO, Sort Level and Order: 3A } }
      - { beside: Report Break, row: 2, fill: { Paging: B } }
      - fill: { Reset Page Number on Level: 1 }
      - press: Enter
    see: [Breaks and pagination modified]
  - exercise: 5
    title: Suppress the footing of a customer without orders
    explain: Such a customer has one row, whose ORDER-NO is NO_VALUE.
    do:
      - choose: Suppress Lineset
      - answer: [2, F]
      - formula: ORDER-NO = NO_VALUE
      - press: Enter
    see: [Suppress lineset condition added]
  - exercise: 5
    title: Suppress the detail too
    explain: Whatever stands between << and >> is a comment.
    do:
      - choose: Exit
      - choose: Suppress Lineset
      - answer: [D]
      - formula: |-
          ORDER-NO = NO_VALUE
          << No order, so nothing to list. >>
      - press: Enter
    see: [Suppress lineset condition added]
  - exercise: 6
    title: Renumber the title
    explain: The page heading came with the copy. Change its 1 to a 2.
    do:
      - choose: Exit
      - choose: Define Lines
      - answer: [P, H]
      - overtype: { 49: 2 }
      - press: Enter
    see: [Line modified, "Customer Details Report: 2"]
  - exercise: 6
    title: Trim the area heading
    explain: The column headings now belong with each customer.
    do:
      - choose: Select Lineset
      - answer: [1, H]
      - choose: Delete Lines
      - answer: [4, 6]
    see: [3 lines deleted]
  - exercise: 6
    title: Head each customer
    explain: The level 2 heading prints each time CUSTOMER-NO changes.
    do:
      - choose: Select Lineset
      - answer: [2, H]
      - line: 1
      - text: { 1: "Customer:", 37: "Number:" }
      - { row: 1, fill: { Item: CUSTOMER-NAME, Pos: 11, Line: 1 } }
      - { row: 2, fill: { Item: CUSTOMER-NO, Pos: 48, Line: 1 } }
      - press: Enter
      - line: 2
      - overtype: { 1: "---------", 37: "-------" }
      - press: Enter
    see: [Heading for Break Level 2 on CUSTOMER-NO, "Number: XXXXXX"]
  - exercise: 6
    title: Add the column headings and a notice
    explain: Line 6 is for a customer without orders. It will print in place of lines 4 and 5.
    do:
      - line: 4
      - text: { 1: Order No., 12: Product No., 29: Price, 37: Quantity, 48: Total for Order }
      - press: Enter
      - line: 5
      - overtype: { 1: "---------", 12: "-----------", 29: "-----", 37: "--------", 48: "---------------" }
      - press: Enter
      - line: 6
      - text: { 1: "******************** NO ORDERS FOR THIS CUSTOMER ********************" }
      - press: Enter
    see: [Line added, "6*"]
  - exercise: 6
    title: Suppress single lines
    explain: Lines 4 and 5 are left out when there is no order, and line 6 when there is one.
    do:
      - choose: Suppress Line
      - answer: [4]
      - formula: ORDER-NO = NO_VALUE
      - press: Enter
      - choose: Next Line
      - formula: ORDER-NO = NO_VALUE
      - press: Enter
      - choose: Next Line
      - formula: ORDER-NO <> NO_VALUE
      - press: Enter
    see: [Line 6, Suppress line condition added]
  - exercise: 6
    title: Start the detail afresh
    explain: Delete the old line, and borrow the new column headings to line up with.
    do:
      - choose: Exit
      - choose: Select Lineset
      - answer: [D]
      - choose: Delete Lines
      - answer: [1]
      - choose: Copy Lines
      - answer: [4, 2, H, 1]
    see: [Detail Lines, Line copied]
  - exercise: 6
    title: Place the order's items
    explain: BRW fills in each one's type and length.
    do:
      - { row: 1, fill: { Item: ORDER-NO, Pos: 1, Line: 2 } }
      - { row: 2, fill: { Item: PRODUCT-NO, Pos: 12, Line: 2 } }
      - { row: 3, fill: { Item: PRICE, Pos: 18, Line: 2 } }
      - { row: 4, fill: { Item: QUANTITY, Pos: 36, Line: 2 } }
      - press: Enter
    see: [Item added, QUANTITY 36 2 I 9]
  - exercise: 6
    title: Define a calculated item
    explain: The value of an order is not stored anywhere, so BRW must work it out. N is a number; -2R rounds it to cents.
    do:
      - choose: Layout CalcItem
      - fill: { Item: ORDER-TOTAL, Result Type: N, NumPrec: -2R }
      - choose: Add Item
    see: [Item added]
  - exercise: 6
    title: Give it a formula
    explain: It is worked out for each detail as that prints.
    do:
      - choose: Define Formula
      - formula: |-
          PRICE * QUANTITY
          << What this line of the order is worth. >>
      - press: Enter
    see: [Formula added]
  - exercise: 6
    title: Print it
    explain: A calculated item is placed like any other. After that, the borrowed headings can go.
    do:
      - choose: Exit
      - choose: Exit
      - { row: 5, fill: { Item: ORDER-TOTAL, Pos: 47, Line: 2 } }
      - press: Enter
      - choose: Delete Lines
      - answer: [1]
    see: [ORDER-TOTAL 47 1 N 16]
  - exercise: 6
    title: Start the customer's footing
    explain: >-
      Copy the area's total line and drop SALES-AREA. Clear TOTAL as well: TURNOVER-MTD is the customer's sales already,
      and is repeated on the row of each order.
    do:
      - choose: Select Lineset
      - answer: [2, F]
      - choose: Copy Lines
      - answer: [1, 1, F, 1]
      - { row: 1, fill: { Item: "" } }
      - { row: 2, fill: { ColCalc: "" } }
      - press: Enter
    see: [Footing for Break Level 2 on CUSTOMER-NO, Item deleted]
  - exercise: 6
    title: Finish it
    explain: New text leaves the items where they are.
    do:
      - line: 1
      - text: { 1: "Sales for Customer:", 53: "is:" }
      - press: Enter
      - { row: 2, fill: { Item: CUSTOMER-NAME, Pos: 21, Line: 1 } }
      - press: Enter
      - line: 2
      - text: {}
      - press: Enter
    see: ["Sales for Customer: XXXXXXXXXXXXXXXXXXXXXXXX is:", "2*"]
  - exercise: 6
    title: Count each customer once
    explain: >-
      A plain TOTAL would add a customer's sales once for each order. TOTAL 1,2 starts again at each level 1 break, and
      takes one value for each level 2 break.
    do:
      - choose: Select Lineset
      - answer: [1, F]
      - line: 2
      - choose: Next Line
      - overtype: { 57: "----------------" }
      - { beside: TURNOVER-MTD, fill: { ColCalc: "TOTAL 1,2" } }
      - press: Enter
    see: [Item modified, "TOTAL 1,2"]
  - exercise: 6
    title: Set off the grand total
    explain: Insert Line puts its text above the numbered line. R in ColCalc means that this total runs through the whole report.
    do:
      - choose: Select Lineset
      - answer: [R, F]
      - line: 1
      - text: { 57: "================" }
      - choose: Insert Line
      - line: 4
      - { beside: TURNOVER-MTD, fill: { ColCalc: "TOTAL R,2" } }
      - press: Enter
    see: ["TURNOVER-MTD 57 2 N 16 TOTAL R,2", "4*"]
  - exercise: 7
    title: Review the layout
    explain: The sample shows every line, whatever its suppress condition.
    do:
      - choose: Review Layout
    see: ["Customer Details Report: 2", NO ORDERS FOR THIS CUSTOMER]
  - exercise: 8
    title: Compile the report
    explain: Page through the listing to see how the data will be read. Each source goes serially into a work file of its own.
    do:
      - choose: Exit
      - choose: Exit
      - choose: Exit
      - choose: Compile Report
      - fill: { Report Execution File: CUSTREP2.BRWEXEC }
      - press: Enter
    see: [Report compiled]
  - exercise: 9
    title: Run it
    explain: The printout has a page for each sales area, and one for the grand total.
    do:
      - choose: Exit
      - fill: { Report: CUSTREP2.BRWEXEC }
      - choose: Request Report
      - choose: Start Report
      - answer: []
      - wait: job
    see: ["Job streamed, Job number is #J"]
  - exercise: 10
    title: Leave BRW and log off
    explain: Keep the job's listing. Lesson 4 compares its statistics with those of a tuned report.
    do:
      - choose: Exit
      - choose: Exit BRW
      - command: BYE
    see: [CPU=]
