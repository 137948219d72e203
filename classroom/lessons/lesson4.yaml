format: 1
id: lesson4
title: "Lesson 4: Considering performance"
summary: Read by key, make two reports from one specification, and polish the figures. About 90 minutes.
start:
  - { file: CUSTREP2/PASS2.BRWSPEC, solution: SOLUTN2 }
exercises:
  - title: Copy the second report
    prose: |
      The report is a success, and two kinds of reader want it. The directors see all areas, with the grand total. A
      sales manager sees one area, without it. Both want to pick customers each time they ask for it.

      It is also to start with a page that says what was asked for, to show money as money, and to run faster.
    sketch: |
      Report: Customer Details Report        Date  RH
      Report requested by: MGR          at: 16:22
      This report prints ... in Area WESTERN
      Parameters and Values:
      CUSTOMER-NO   > "000002"
      - - - - - - - - - new page - - - - - - - - -
      Page: 1   Customer Details Report: 3   Date  PH
      Customer Details for Sales Area: WESTERN     1H
      Customer: THIRD-FLOOR DESIGN Number: 000003  2H
      ORD-003  A00010    $1.85        10   $18.50  D
      ORD-007  A00006   $25.00        11  $275.00  D
      Sales for THIRD-FLOOR DESIGN is:    $293.50  2F
      Sales for selected Customers is:    $293.50  1F
      ... and a grand total for directors only     RF
  - title: Put three sources in one table
    prose: |
      In Lesson 3, BRW read each data set **serially**, from end to end, and sorted it into a work file before joining.
      With a million orders that is slow. A database can also go straight to the entries with a given **key**, but only
      for a source that is a data set, and not for a table of your own.
    picture: TOYDB
    check:
      - report:
          file: CUSTREP3.BRWSPEC
          solution: SOLUTN3
          items: &items [CUSTOMER-NO, ORDER-NO, PRODUCT-NO, PRICE, QUANTITY]
          hints: &rows
            - extra: ORD-016
              say: ORD-016 is not from June. ORDER-PRODUCTS needs the relation condition `MONTH_OF (ORDER-DATE) = 6`.
            - item: QUANTITY
              say: &stock >-
                QUANTITY is the stock, not the quantity ordered. On Project Items for ORDER-PRODUCTS, move the X from
                the QUANTITY of PRODUCTS to that of ORDER-DETAILS.
            - {
                missing: "000006",
                say: "Customers without orders have dropped out. The final table needs its open join.",
              }
  - title: Tune the access
    prose: Tuning changes how the rows are found, and never which. The source that leaves the fewest rows should go first.
    check:
      - report: { file: CUSTREP3.BRWSPEC, solution: SOLUTN3, items: *items, hints: *rows, accessBlocks: 4 }
    quiz:
      - ask: If you tune nothing, how does BRW read a table's sources?
        choices: ["Serially, in the order of Define Table", By key wherever it can, Smallest first]
        answer: 1
        why: Tune Access sets another order, and the keys.
      - ask: Why is ORDERS read first?
        choices: [Its June condition drops rows before the others are looked up, It is the largest, It has no key]
        answer: 1
        why: Each row that is dropped early saves a lookup in every later source.
  - title: Add selection sets and parameters
    prose: |
      A **selection set** is one version of a report: a name, a condition on the rows, and the **parameters** that a
      request asks for. A parameter is a single value, a list of values, or a comparison such as `> "000002"`.
    check:
      - report:
          file: CUSTREP3.BRWSPEC
          solution: SOLUTN3
          selectionSet: SALES-MANAGERS
          parameters: { AREA: '"WESTERN"', CUSTOMER-NO: '> "000002"' }
          items: [SALES-AREA, CUSTOMER-NO, ORDER-NO]
          hints:
            - say: >-
                This tried SALES-MANAGERS with the area WESTERN and customers above 000002. Its condition needs both
                `SALES-AREA = ?AREA` and `CUSTOMER-NO SATISFIES ?CUSTOMER-NO`, joined by AND.
      - report:
          file: CUSTREP3.BRWSPEC
          solution: SOLUTN3
          selectionSet: DIRECTORS
          parameters: { CUSTOMER-NO: '> "000002"' }
          items: [SALES-AREA, CUSTOMER-NO, ORDER-NO]
          hints:
            - say: This tried DIRECTORS with customers above 000002. Its condition is `CUSTOMER-NO SATISFIES ?CUSTOMER-NO`.
    quiz:
      - ask: When does a selection condition apply?
        choices: [Always, Only in an execution file that was compiled with its set]
        answer: 2
        why: A relation condition always applies. BRW tests both kinds as early as it can.
      - ask: A request leaves a comparison parameter blank. Which rows are selected?
        choices: [None, All]
        answer: 2
        why: Every value satisfies a blank comparison.
  - title: Fit the report to its reader
    prose: A lineset normally prints wherever the paper has got to. An absolute position pins it to one line of the page.
    quiz:
      - ask: Will `SELECTION-SET = "Directors"` ever be true?
        choices: ["Yes", "No"]
        answer: 2
        why: Names are kept in capitals, and inside quotes the case counts.
  - title: Add the report heading and edit masks
    prose: |
      First comes the cover page, and then the money. An **edit mask** is a pattern for a value: `ZZZ,ZZ9.99` prints
      2000.9 as 2,000.90. The mask, with its prefix and suffix, must fit the item's length.
    check:
      - report:
          file: CUSTREP3.BRWSPEC
          solution: SOLUTN3
          selectionSet: DIRECTORS
          pages: 6
          shows: &money
            - {
                text: "$762.50",
                say: "ORDER-TOTAL should print as $762.50. On Item Edits, give it the prefix $ and an X under Adjust.",
              }
            - {
                text: "$15.25",
                say: "PRICE should print as $15.25. On Item Edits, give it the prefix $ and an X under Adjust.",
              }
            - {
                text: "$1,038.90",
                times: 2,
                say: "TURNOVER-MTD should print as $1,038.90 in both 2 F and 1 F. Each needs its own edits.",
              }
            - {
                text: "$1,547.60",
                say: "The grand total should print as $1,547.60. Look at the edits of TURNOVER-MTD in R F.",
              }
            - { text: CUSTOMER-NO, say: "The report heading should list the parameters, with REQUEST-DATA1." }
          hints: &hints
            - { lineset: D, item: QUANTITY, say: *stock }
            - { lineset: 1F, say: "The area's total needs `TOTAL 1,2`, to count each customer once." }
            - lineset: RF
              say: The report footing needs `TOTAL R,2`, and is suppressed when `SELECTION-SET = "SALES-MANAGERS"`.
      - report:
          file: CUSTREP3.BRWSPEC
          solution: SOLUTN3
          selectionSet: SALES-MANAGERS
          parameters: { AREA: '"WESTERN"', CUSTOMER-NO: '= "000006"' }
          shows:
            - {
                text: SUBSET ONLY,
                say: "An area's total of zero should print as SUBSET ONLY. Look at the edits of TURNOVER-MTD in 1 F.",
              }
          pages: 2
          hints: *hints
    quiz:
      - ask: An item has the length 16, and a mask of 16 characters. What must you do to add the prefix `$`?
        choices: [Shorten the mask or lengthen the item, Nothing]
        answer: 1
        why: The prefix takes a column of its own.
      - ask: How do you print negative amounts in parentheses?
        choices: [With a suppress condition, With Scaling, With a negative prefix and a negative suffix]
        answer: 3
        why: Both are on Item Edits. X under Adjust keeps them beside the digits.
  - title: Review the layout
  - title: Compile twice
    check:
      - report:
          {
            file: CUSTREP3.BRWSPEC,
            solution: SOLUTN3,
            selectionSet: DIRECTORS,
            shows: *money,
            hints: *hints,
            compiled: yes,
          }
      - report:
          {
            file: CUSTREP3.BRWSPEC,
            solution: SOLUTN3,
            selectionSet: SALES-MANAGERS,
            parameters: { AREA: '"WESTERN"' },
            hints: *hints,
            compiled: yes,
          }
    quiz:
      - ask: A report has five selection sets, and you compile it with each. How many files are there?
        choices: [Five specifications and five execution files, One specification and five execution files, One of each]
        answer: 2
        why: That is their point. A change is made once, and compiled for each reader.
  - title: Print it five ways
    prose: |
      Afterwards, open a $STDLIST in the **Printer** panel. Its statistics have an **access block** for each pass over
      the data, with the records read and the time taken. Lesson 3's report has eight, and this one four.
    check:
      - report:
          {
            file: CUSTREP3.BRWSPEC,
            solution: SOLUTN3,
            selectionSet: DIRECTORS,
            shows: *money,
            hints: *hints,
            printed: yes,
          }
      - report:
          {
            file: CUSTREP3.BRWSPEC,
            solution: SOLUTN3,
            selectionSet: SALES-MANAGERS,
            parameters: { AREA: '"WESTERN"' },
            hints: *hints,
            printed: yes,
          }
    quiz:
      - ask: Can you request a report and leave a required parameter blank?
        choices: ["Yes", "No"]
        answer: 2
        why: BRW marks the field, and streams no job.
      - ask: Where do you find out how long a report took?
        choices: [In the statistics on the job's $STDLIST, In the compile listing, On Review Layout]
        answer: 1
        why: The compile listing shows the plan, and the statistics what happened.
  - title: Finish
steps:
  - exercise: 1
    title: Log on and start BRW
    explain: >-
      The third report reads its data by key, and comes in two versions: one of all areas for the directors, and one of
      a single area for the sales managers.
    do:
      - command: HELLO MGR.ITF3000,BRWSPEC
      - command: BRW
    see: [Select Report]
  - exercise: 1
    title: Copy the second report
    explain: Give the copy a password and description of its own.
    do:
      - fill: { Report: CUSTREP3 }
      - choose: Add Report
      - answer: [CUSTREP2]
      - answer: [PASS2]
      - fill: { Report Specification Password: PASS3, Report Description: "Customer Details Report: Tutorial Lesson 4" }
      - press: Enter
    see: [Report modified]
  - exercise: 2
    title: Rename the final table
    explain: Enter with a new name renames the table that is shown, once you confirm it.
    do:
      - choose: Define Table
      - fill: { Table: CUSTREP3-DATA }
      - press: Enter
      - answer: []
    see: [Table modified, Table CUSTREP3-DATA]
  - exercise: 2
    title: Delete ORDER-TABLE
    explain: Only data sets have keys, so the three must be sources of one table. BRW lets you delete a table that is still in use.
    do:
      - choose: Next Table
      - choose: Next Table
      - choose: Delete Table
      - answer: []
    see: [Table deleted]
  - exercise: 2
    title: Give ORDER-PRODUCTS three sources
    explain: Typing a name and choosing Next Table jumps to that table.
    do:
      - fill: { Table: ORDER-PRODUCTS }
      - choose: Next Table
      - { row: 2, fill: { Source Table: ORDER-DETAILS, Location: TOYDB.PUB } }
      - { row: 3, fill: { Source Table: ORDERS, Location: TOYDB.PUB } }
      - press: Enter
    see: [Table modified]
  - exercise: 2
    title: Look at the old relation
    explain: It still names the table that you deleted, and BRW marks that.
    do:
      - choose: Define Relation
    see: ["Source table doesn't exist"]
  - exercise: 2
    title: Mend it
    explain: The product number now comes from ORDER-DETAILS.
    do:
      - { row: 2, fill: { Source Table: ORDER-DETAILS } }
      - press: Enter
    see: [Relation modified]
  - exercise: 2
    title: Add a second relation
    explain: Clear Display empties every field from the cursor on. Choose Add Relation, since Enter would replace the first one.
    do:
      - fill: { Common Item: ORDER-NO }
      - press: ClearDisplay
      - choose: Add Relation
    see: [Relation Added, Relation 2 of 2, ORDER-NO ORDERS]
  - exercise: 2
    title: Keep only June
    explain: The old condition went with ORDER-TABLE.
    do:
      - choose: Relation Condit'n
      - formula: |-
          MONTH_OF (ORDER-DATE) = 6
          << June's orders only. >>
      - press: Enter
    see: [Relation condition added]
  - exercise: 3
    title: Tune the access
    explain: >-
      Read ORDERS first, and drop all but June's. Each order that is left gives the key of its lines, and each line the
      key of its product, so nothing else needs to be read or sorted.
    do:
      - choose: Exit
      - choose: Tune Access
      - { row: 1, fill: { Access Sequence: 3, Key: PRODUCT-NO } }
      - { row: 2, fill: { Access Sequence: 2, Key: ORDER-NO } }
      - { row: 3, fill: { Access Sequence: 1 } }
      - press: Enter
    see: [Access sequence modified]
  - exercise: 3
    title: Go back to Define Report
    explain: The final access table has followed the new name.
    do:
      - choose: Exit
      - choose: Exit
    see: [Final Access Table CUSTREP3-DATA]
  - exercise: 4
    title: Add a selection set for the directors
    explain: Each selection set is compiled into an execution file of its own.
    do:
      - choose: Define Select'n
      - fill: { Selection Set: DIRECTORS }
      - choose: Add Select'n
    see: [Selection added]
  - exercise: 4
    title: Write its condition
    explain: A ? marks a parameter, whose value is given with each request. BRW objects, because this one is not defined yet.
    do:
      - choose: Select'n Condit'n
      - formula: |-
          CUSTOMER-NO SATISFIES ?CUSTOMER-NO
          << The customers that the request asks for. >>
      - press: Enter
    see: [Parameter CUSTOMER-NO, Exit Save]
  - exercise: 4
    title: Define the parameter
    explain: >-
      Exit Save keeps a faulty formula for later. Type C makes the parameter a comparison, such as > "000002", that each
      customer number must satisfy.
    do:
      - choose: Exit Save
      - choose: Define Parms
      - fill: { Parameter: CUSTOMER-NO, Value Length: 6, Result Type: S, Parameter Type: C, Upshift: X }
      - choose: Add Parm
    see: [Parameter added]
  - exercise: 4
    title: List it in the selection set
    explain: A request asks only for the parameters listed here. Look at the condition again, and the error has gone.
    do:
      - choose: Exit
      - fill: { Parameter: CUSTOMER-NO }
      - press: Enter
      - choose: Select'n Condit'n
    see: [Selection Condition, SATISFIES]
  - exercise: 4
    title: Define a parameter for the area
    explain: Type over the first parameter and add another. This one is a single value.
    do:
      - choose: Exit
      - choose: Define Parms
      - fill: { Parameter: AREA, Value Length: 8, Parameter Type: S }
      - choose: Add Parm
    see: [Parameter added, "CUSTOMER-NO, AREA"]
  - exercise: 4
    title: Add a selection set for the sales managers
    explain: R at the right edge makes AREA required, so that a manager must name one area.
    do:
      - choose: Exit
      - fill: { Selection Set: SALES-MANAGERS }
      - { row: 2, fill: { Parameter: AREA, "*/R": R } }
      - choose: Add Select'n
      - choose: Select'n Condit'n
      - formula: (SALES-AREA = ?AREA) AND (CUSTOMER-NO SATISFIES ?CUSTOMER-NO)
      - press: Enter
    see: [Selection condition added]
  - exercise: 5
    title: Hide the grand total from the managers
    explain: The standard item SELECTION-SET says which set was compiled. Inside quotes, upper and lower case differ.
    do:
      - choose: Exit
      - choose: Exit
      - choose: Define Breaks
      - choose: Suppress Lineset
      - answer: [R, F]
      - formula: SELECTION-SET = "SALES-MANAGERS"
      - press: Enter
    see: [Suppress lineset condition added]
  - exercise: 5
    title: Give the report heading a page
    explain: Abs 1 puts it on the first line, where it displaces the page heading. A starts a new page after it.
    do:
      - choose: Exit
      - { beside: Report Break, fill: { Paging: A, Abs: 1 } }
      - press: Enter
    see: [Breaks and pagination modified]
  - exercise: 6
    title: Name the report
    explain: REPORT-DESCRIPT is the description from Define Report. Cut it to 48 columns, or it would run into the date.
    do:
      - choose: Define Lines
      - answer: [R, H]
      - line: 1
      - text: { 1: "Report:", 59: "Date:" }
      - { row: 1, fill: { Item: REPORT-DESCRIPT, Pos: 9, Line: 1, Len: 48 } }
      - { row: 2, fill: { Item: DATE, Pos: 65, Line: 1 } }
      - press: Enter
      - line: 2
      - overtype: { 1: "-------", 59: "-----" }
      - press: Enter
    see: [Report Heading, "2*"]
  - exercise: 6
    title: Say who ran it, and when
    explain: USER and TIME are standard items too.
    do:
      - line: 4
      - text: { 1: "Report requested by:", 59: "at:" }
      - { row: 3, fill: { Item: USER, Pos: 22, Line: 4 } }
      - { row: 4, fill: { Item: TIME, Pos: 63, Line: 4 } }
      - press: Enter
      - line: 5
      - overtype: { 1: "--------------------", 59: "---" }
      - press: Enter
    see: ["Report requested by: XXXXXXXX", "5*"]
  - exercise: 6
    title: Describe both versions
    explain: Lines 7 and 8 are for the directors, and 9 and 10 for the managers. A single-value parameter prints like an item.
    do:
      - line: 7
      - text: { 1: This report prints order details for selected customers in all Sales Areas }
      - press: Enter
      - line: 8
      - text: { 1: "in June, followed by the total sales for all Sales Areas in June." }
      - press: Enter
      - line: 9
      - text: { 1: This report prints the orders for selected customers in Area }
      - { row: 5, fill: { Item: "?AREA", Pos: 62, Line: 9 } }
      - press: Enter
      - line: 10
      - text: { 1: "in June, followed by the total sales in June for that Sales Area." }
      - press: Enter
    see: [in Area XXXXXXXX, "10*"]
  - exercise: 6
    title: Print only the one that fits
    explain: Each pair of lines is suppressed for the other selection set.
    do:
      - choose: Suppress Line
      - answer: [7]
      - formula: SELECTION-SET = "SALES-MANAGERS"
      - press: Enter
      - choose: Next Line
      - formula: SELECTION-SET = "SALES-MANAGERS"
      - press: Enter
      - choose: Next Line
      - formula: SELECTION-SET = "DIRECTORS"
      - press: Enter
      - choose: Next Line
      - formula: SELECTION-SET = "DIRECTORS"
      - press: Enter
    see: [Line 10, Suppress line condition added]
  - exercise: 6
    title: Introduce the parameters
    explain: A reader should know that the report may cover only some of the customers.
    do:
      - choose: Exit
      - line: 12
      - text: { 1: Customers were selected for this report depending upon the values you gave }
      - press: Enter
      - line: 13
      - text: { 1: for the parameters shown below. }
      - press: Enter
      - line: 14
      - text: { 1: "Note: If CUSTOMER-NO is blank, all customers are selected." }
      - press: Enter
      - line: 15
      - text: { 1: "Parameters and Values:" }
      - press: Enter
      - line: 16
      - overtype: { 1: "----------------------" }
      - press: Enter
    see: ["16*"]
  - exercise: 6
    title: Print their values
    explain: REQUEST-DATA1 is the first parameter of the request with what was typed for it, REQUEST-DATA2 the second.
    do:
      - { row: 6, fill: { Item: REQUEST-DATA1, Pos: 1, Line: 17 } }
      - { row: 7, fill: { Item: REQUEST-DATA2, Pos: 1, Line: 18 } }
      - press: Enter
    see: [Item added, REQUEST-DATA2 1 18 S]
  - exercise: 6
    title: Renumber the title
    explain: This is report 3.
    do:
      - choose: Select Lineset
      - answer: [P, H]
      - overtype: { 49: 3 }
      - press: Enter
    see: ["Customer Details Report: 3"]
  - exercise: 6
    title: Open the edits of ORDER-TOTAL
    explain: In a mask, 9 always prints a digit, and Z leaves out a leading zero. This mask fills all 16 columns.
    do:
      - choose: Select Lineset
      - answer: [D]
      - choose: Item Edits
      - answer: [ORDER-TOTAL]
    see: [Line/position 1/47, Length 16, ZZZZZZZZZZZZ9.99]
  - exercise: 6
    title: Try a dollar sign
    explain: BRW refuses, because there is no room for it.
    do:
      - fill: { Prefix: $ }
      - press: Enter
    see: [too long]
  - exercise: 6
    title: Make room, and add commas
    explain: X under Adjust keeps the sign beside the digits, so that 2000.90 prints as $2,000.90.
    do:
      - fill: { Edit Mask: "ZZZ,ZZZ,ZZ9.99", Adjust: X }
      - press: Enter
    see: [Item edits modified]
  - exercise: 6
    title: Do the same for PRICE
    explain: Each place where an item prints has edits of its own.
    do:
      - choose: Select Item
      - answer: [PRICE]
      - fill: { Edit Mask: "ZZZ,ZZZ,ZZ9.99", Prefix: $, Adjust: X }
      - press: Enter
    see: [Item PRICE, Item edits modified]
  - exercise: 6
    title: And for the three totals
    explain: >-
      Select Lineset leads straight to the edits in another lineset. An area's total is zero only when the customers
      with sales were not selected, so have it say that.
    do:
      - choose: Select Lineset
      - answer: [2, F]
      - fill: { Edit Mask: "ZZZ,ZZZ,ZZ9.99", Prefix: $, Adjust: X }
      - press: Enter
      - choose: Select Lineset
      - answer: [R, F]
      - fill: { Edit Mask: "ZZZ,ZZZ,ZZ9.99", Prefix: $, Adjust: X }
      - press: Enter
      - choose: Select Lineset
      - answer: [1, F]
      - fill: { Edit Mask: "ZZZ,ZZZ,ZZ9.99", Prefix: $, Adjust: X, When zero print text: SUBSET ONLY }
      - press: Enter
    see: [Item TURNOVER-MTD, Item edits modified]
  - exercise: 6
    title: Reword the area's total
    explain: It now covers the selected customers only. Move SALES-AREA out of the way of the longer text.
    do:
      - choose: Exit
      - overtype: { 1: "Sales for selected Customers in Area:" }
      - { beside: SALES-AREA, fill: { Pos: 39 } }
      - press: Enter
      - choose: Next Line
      - overtype: { 28: "----------" }
      - press: Enter
    see: ["Customers in Area: XXXXXXXX"]
  - exercise: 6
    title: Reword the grand total
    explain: The same goes for the report footing.
    do:
      - choose: Select Lineset
      - answer: [R, F]
      - choose: Next Line
      - overtype: { 1: Sales for selected Customers in all Areas }
      - press: Enter
      - choose: Next Line
      - overtype: { 32: "----------" }
      - press: Enter
    see: ["Customers in all Areas is:"]
  - exercise: 7
    title: Review the layout
    explain: The report heading comes first, on a page of its own.
    do:
      - choose: Review Layout
    see: ["Report requested by:", "Parameters and Values:"]
  - exercise: 8
    title: Compile it for the directors
    explain: The warning is harmless. AREA is not in this selection set, and the only line that prints it is suppressed.
    do:
      - choose: Exit
      - choose: Exit
      - choose: Exit
      - choose: Compile Report
      - fill: { Selection Set: DIRECTORS, Report Execution File: DIRECTRS.BRWEXEC }
      - press: Enter
    see: [Report compiled, Parameter AREA is not in the selection set]
  - exercise: 8
    title: Compile it for the sales managers
    explain: One specification now has two execution files.
    do:
      - fill: { Selection Set: SALES-MANAGERS, Report Execution File: SALESMAN.BRWEXEC }
      - press: Enter
    see: [Report compiled]
  - exercise: 9
    title: Run the directors' report
    explain: A blank comparison selects every customer.
    do:
      - choose: Exit
      - fill: { Report: DIRECTRS.BRWEXEC }
      - choose: Request Report
      - choose: Start Report
      - answer: []
      - wait: job
    see: ["Job streamed, Job number is #J"]
  - exercise: 9
    title: Run it for some customers
    explain: This leaves out customers 000001 and 000002.
    do:
      - { beside: CUSTOMER-NO, fill: { Values: '> "000002"' } }
      - choose: Start Report
      - answer: []
      - wait: job
    see: ["Job streamed, Job number is #J"]
  - exercise: 9
    title: Try the managers' report without an area
    explain: AREA is required, so BRW marks its field and streams nothing.
    do:
      - choose: Exit
      - fill: { Report: SALESMAN.BRWEXEC }
      - choose: Request Report
      - choose: Start Report
    see: [Value required]
  - exercise: 9
    title: Run it for one area
    explain: This printout has no grand total.
    do:
      - { beside: AREA, fill: { Values: '"WESTERN"' } }
      - choose: Start Report
      - answer: []
      - wait: job
    see: ["Job streamed, Job number is #J"]
  - exercise: 9
    title: Narrow it twice more
    explain: Customer 000006 has no sales, so the last printout says SUBSET ONLY where the total would be.
    do:
      - { beside: CUSTOMER-NO, fill: { Values: '> "000002"' } }
      - choose: Start Report
      - answer: []
      - wait: job
      - { beside: CUSTOMER-NO, fill: { Values: '= "000006"' } }
      - choose: Start Report
      - answer: []
      - wait: job
    see: ["Job streamed, Job number is #J"]
  - exercise: 10
    title: Leave BRW and log off
    explain: Compare the statistics in these jobs' listings with those of Lesson 3. Keys have cut eight access blocks to four.
    do:
      - choose: Exit
      - choose: Exit BRW
      - command: BYE
    see: [CPU=]
