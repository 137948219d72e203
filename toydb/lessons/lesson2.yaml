format: 1
lesson: 2
title: A simple report
steps:
  - exercise: 3
    title: Log on and start BRW
    explain: The report will list the customers of each sales area, with their sales for the month and the totals.
    do:
      - command: HELLO MGR.ITF3000,BRWSPEC
      - command: BRW
    see: [Select Report]
  - exercise: 3
    title: Create the report
    explain: BRW offers to copy an existing report. Leave that blank, to start from nothing.
    do:
      - fill: { Report: CUSTREP1 }
      - choose: Add Report
      - answer: []
    see: [Define Report, Report created]
  - exercise: 3
    title: Read the help
    explain: Every screen has help on f7. This one's runs to more than a page.
    do:
      - choose: Help
      - choose: Next Page
      - choose: Exit HELP
    see: [Define Report]
  - exercise: 4
    title: Add a password and a description
    explain: The password keeps others from changing or copying the report. Remember it, as Lesson 3 asks for it.
    do:
      - fill: { Report Specification Password: PASS1, Report Description: "Customer Details Report: Tutorial Lesson 2" }
      - press: Enter
    see: [Report modified]
  - exercise: 5
    title: Define the table
    explain: >-
      A report reads its rows from a table that you define. This one has a single source, the data set CUSTOMERS of the
      database TOYDB. Leave the type as J.
    do:
      - choose: Define Table
      - fill: { Table: CUSTREP1-DATA, Source Table: CUSTOMERS, Location: TOYDB.PUB }
      - press: Enter
    see: [Table added]
  - exercise: 5
    title: Look at its items
    explain: These are the table's columns. An X under Project means that the report can use the item.
    do:
      - choose: Project Items
    see: [CUSTOMER-NAME, SALES-AREA, TURNOVER-MTD]
  - exercise: 5
    title: Go back to Define Report
    explain: BRW has made your table the final access table, the one whose rows are printed.
    do:
      - choose: Exit
      - choose: Exit
    see: [Final Access Table CUSTREP1-DATA]
  - exercise: 6
    title: Sort the rows
    explain: >-
      1A is level 1, ascending. Each time a sort item changes there is a break, where a footing and a heading can be
      printed.
    do:
      - choose: Define Breaks
      - { row: 1, fill: { Sort and Break on Item: SALES-AREA, Sort Level and Order: 1A } }
      - { row: 2, fill: { Sort and Break on Item: CUSTOMER-NO, Sort Level and Order: 2A } }
      - press: Enter
    see: [Breaks and pagination modified]
  - exercise: 7
    title: Open the page heading
    explain: >-
      Lines that print together are a lineset; P and H name the page heading. The top of this screen shows the lineset,
      the two fields under the ruler take the text of one line, and the rows below list the items.
    do:
      - choose: Define Lines
      - answer: [P, H]
    see: [Define Lines, Page Heading]
  - exercise: 7
    title: Type its text
    explain: Use the ruler, or the column in the status line, to find each position. The gaps are for the page number and date.
    do:
      - line: 1
      - text: { 1: "Page:", 24: "Customer Details Report: 1", 59: "Date:" }
      - press: Enter
    see: [Line added]
  - exercise: 8
    title: Add the page number and date
    explain: PAGE and DATE are standard items, which every report has. BRW fills in their types and lengths.
    do:
      - { row: 1, fill: { Item: PAGE, Pos: 7, Line: 1 } }
      - { row: 2, fill: { Item: DATE, Pos: 65, Line: 1 } }
      - press: Enter
    see: [Item added, PAGE 7 1 I 9]
  - exercise: 8
    title: Shorten the page number
    explain: Three digits are plenty. Watch the 9's in the window shrink.
    do:
      - { row: 1, fill: { Len: 3 } }
      - press: Enter
    see: [Item modified, "Page: 999 Customer"]
  - exercise: 8
    title: Look at the date's edit mask
    explain: An edit mask says how an item prints. This one gives month, day and year, two digits each.
    do:
      - choose: Item Edits
      - answer: [DATE]
    see: [Item Edits, 0m/0d/yy]
  - exercise: 8
    title: Underline the heading
    explain: The text of line 1 is still in the field, so type hyphens over it. Then add a blank line 3.
    do:
      - choose: Exit
      - line: 2
      - overtype: { 1: "-----", 24: "--------------------------", 59: "-----" }
      - press: Enter
      - line: 3
      - text: {}
      - press: Enter
    see: [Line added, "3*"]
  - exercise: 8
    title: Head each sales area
    explain: The level 1 heading prints each time SALES-AREA changes.
    do:
      - choose: Select Lineset
      - answer: [1, H]
      - line: 1
      - text: { 1: "Customer Details for Sales Area:" }
      - { row: 1, fill: { Item: SALES-AREA, Pos: 34, Line: 1 } }
      - press: Enter
      - line: 2
      - overtype: { 1: "--------------------------------" }
      - press: Enter
    see: [Heading for Break Level 1 on SALES-AREA, "Sales Area: XXXXXXXX"]
  - exercise: 8
    title: Add the column headings
    explain: Here they print once for each area. Skipping line 3 leaves it blank.
    do:
      - line: 4
      - text: { 5: Customer Number, 25: Customer Name, 60: "Month's Sales" }
      - press: Enter
      - line: 5
      - overtype: { 5: "---------------", 25: "-------------", 60: "-------------" }
      - press: Enter
      - line: 6
      - text: {}
      - press: Enter
    see: ["4 Customer Number Customer Name Month's Sales", "6*"]
  - exercise: 8
    title: Borrow the headings for the detail
    explain: >-
      The detail prints once for each row. Copy line 4 of lineset 1 H to line 1, just to have something to line the
      items up with.
    do:
      - choose: Select Lineset
      - answer: [D]
      - choose: Copy Lines
      - answer: [4, 1, H, 1]
    see: [Detail Lines, Line copied]
  - exercise: 8
    title: Place the detail items
    explain: Put them on line 2, under the headings. Numbers line up on the right, so the sales start three columns early.
    do:
      - { row: 1, fill: { Item: CUSTOMER-NO, Pos: 5, Line: 2 } }
      - { row: 2, fill: { Item: CUSTOMER-NAME, Pos: 25, Line: 2 } }
      - { row: 3, fill: { Item: TURNOVER-MTD, Pos: 57, Line: 2 } }
      - press: Enter
    see: [Item added, TURNOVER-MTD 57 2 N 16]
  - exercise: 8
    title: Delete the borrowed line
    explain: Left there, it would print above every customer. The items move up to line 1.
    do:
      - choose: Delete Lines
      - answer: [1]
    see: [Line deleted, TURNOVER-MTD 57 1 N 16]
  - exercise: 8
    title: Total each sales area
    explain: >-
      TOTAL under ColCalc adds the item up over the area's customers. A > under Pos lets BRW put it after everything
      else on the line.
    do:
      - choose: Select Lineset
      - answer: [1, F]
      - line: 1
      - text: { 1: "Total Sales for Sales Area:", 53: "is:" }
      - { row: 1, fill: { Item: SALES-AREA, Pos: 29, Line: 1 } }
      - { row: 2, fill: { Item: TURNOVER-MTD, Pos: ">", Line: 1, ColCalc: TOTAL } }
      - press: Enter
    see: [Footing for Break Level 1 on SALES-AREA, TURNOVER-MTD 57 1 N 16 TOTAL]
  - exercise: 8
    title: Underline the total
    explain: A blank line after it sets the areas apart.
    do:
      - line: 2
      - overtype: { 1: "---------------------------", 53: "---" }
      - press: Enter
      - line: 3
      - text: {}
      - press: Enter
    see: ["3*"]
  - exercise: 8
    title: Start the report footing
    explain: The grand total looks much like an area's, so copy lines 1 to 2 of lineset 1 F.
    do:
      - choose: Select Lineset
      - answer: [R, F]
      - choose: Copy Lines
      - answer: [1/2, 1, F, 1]
    see: [Report Footing, 2 lines copied]
  - exercise: 8
    title: Make it the grand total
    explain: >-
      Clearing an item's name deletes the item. Use Clear Line or blanks for that, since Clear Display would clear the
      next row too. In the report footing, TOTAL covers the whole report.
    do:
      - overtype: { 1: Total Sales for all Sales Areas }
      - { row: 1, fill: { Item: "" } }
      - press: Enter
    see: [Item deleted, "Total Sales for all Sales Areas is:"]
  - exercise: 8
    title: Jump to line 2
    explain: Type a line number and choose Next Line, and BRW fetches that line's text. This is Quick Browse.
    do:
      - line: 2
      - choose: Next Line
      - overtype: { 28: "----" }
      - press: Enter
    see: [Line modified]
  - exercise: 9
    title: Review the layout
    explain: This is a sample of the whole report, with X's and made-up numbers where the data will go.
    do:
      - choose: Review Layout
    see: [Review Layout, "Customer Details Report: 1", "Total Sales for Sales Area:"]
  - exercise: 10
    title: Compile the report
    explain: >-
      Compiling checks the specification and makes an execution file. That can have the same name, as long as it is in
      another group.
    do:
      - choose: Exit
      - choose: Exit
      - choose: Exit
      - choose: Compile Report
      - fill: { Report Execution File: CUSTREP1.BRWEXEC }
      - press: Enter
    see: [Report compiled]
  - exercise: 11
    title: Request the report
    explain: A request names the execution file. LP is the line printer.
    do:
      - choose: Exit
      - fill: { Report: CUSTREP1.BRWEXEC }
      - choose: Request Report
      - fill: { Print File Name: CUSTREP1 }
    see: [Request Report, Print Device LP]
  - exercise: 11
    title: Start it
    explain: BRW runs the report as a batch job, and asks under whose logon. Accept your own.
    do:
      - choose: Start Report
      - answer: []
    see: ["Job streamed, Job number is #J"]
  - exercise: 11
    title: Look for the job
    explain: A job this small has usually finished before you can look. Its printout is in the printer's tray.
    do:
      - wait: job
      - choose: Exit
      - choose: Show Jobs
    see: [Show Jobs, MGR.ITF3000]
  - exercise: 12
    title: Print to a disc file
    explain: With DISC as the device, the report goes to a new file instead of the printer.
    do:
      - choose: Exit
      - choose: Request Report
      - fill: { Print Device: DISC }
      - press: Enter
      - fill: { Print File Name: CUSTR1D }
      - choose: Start Report
      - answer: []
    see: ["Job streamed, Job number is #J"]
  - exercise: 12
    title: Read it on the screen
    explain: Next Page shows the rest.
    do:
      - wait: job
      - choose: Review Report
    see: [Online Review, "Customer Details for Sales Area: EASTERN", FOURTH ESTATE MAGAZINES]
  - exercise: 12
    title: Leave BRW and log off
    explain: Lesson 3 starts from a copy of this report.
    do:
      - choose: Exit
      - choose: Exit
      - choose: Exit BRW
      - command: BYE
    see: [CPU=]
