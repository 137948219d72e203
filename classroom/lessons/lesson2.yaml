format: 1
id: lesson2
title: "Lesson 2: A simple report"
summary: Build, compile and print a list of customers by sales area, with totals. About an hour.
exercises:
  - title: Sketch the report
    prose: |
      The sales manager wants to see what each customer bought this month, area by area, with a total for each area and
      one for the company. A minute with a pencil saves an hour at the screens, so start from a sketch.

      The sketch answers three questions:

      - **Which data?** A number, a name, an area and the month's sales. All four are in the data set CUSTOMERS.
      - **In what order?** By SALES-AREA, and within an area by CUSTOMER-NO.
      - **What is worked out?** Only the totals, which BRW adds up by itself.
    sketch: |
      Page: 1   Customer Details Report: 1   Date  PH

      Customer Details for Sales Area: WESTERN     1H
        Number  Customer Name       Month's Sales

        000001  FIRST REALTY INC.           20.00  D
        000003  THIRD-FLOOR DESIGN         293.50  D
      Total Sales for WESTERN is:          313.50  1F

        ... and so for each area ...

      Total Sales for all Areas is:       1547.60  RF
  - title: Breaks and linesets
    prose: |
      When the rows are sorted by area, the area changes from time to time on the way down. Each such change is a
      **break**. The first sort item breaks at level 1, the second at level 2, and so on up to 9.

      Lines that print together are a **lineset**. The codes at the right of the sketch name the five that you need:

      - **PH**, the page heading, opens every page.
      - **1H**, the level 1 heading, prints before each area.
      - **D**, the detail, prints for each row.
      - **1F**, the level 1 footing, prints after each area.
      - **RF**, the report footing, prints once at the end.

      There is also a report heading, RH, and a page footing, PF. Every lineset is optional.
    quiz:
      - ask: The rows have four different areas. How often does the lineset 1F print?
        choices: [Once, Four times, Once for each customer]
        answer: 2
        why: A level 1 footing prints after the last row of each area.
      - ask: How many sort levels can a report have?
        choices: ["2", "9", "23"]
        answer: 2
        why: Each of the nine can have a heading and a footing.
  - title: Create the report
    prose: |
      A specification is a file, so its name has at most eight letters and digits.

      To **set** a field, go to it with Tab or a click and type. To **choose** a softkey, press its function key or
      click its label on the screen.
  - title: Describe it
    prose: Define Report is the hub. Each part of a specification has a screen below it, and Exit leads back up.
  - title: Say where the data is
    prose: |
      BRW sees all data as tables. You build a table of your own from one or more sources, and the report prints the
      rows of the last, which is called the **final access table**.
    check:
      - report:
          file: CUSTREP1.BRWSPEC
          solution: SOLUTN1
          items: [CUSTOMER-NO, CUSTOMER-NAME, SALES-AREA, TURNOVER-MTD]
    quiz:
      - ask: How many final access tables does a report have?
        choices: [One, One for each source, Up to nine]
        answer: 1
        why: However many tables lead up to it, only one is printed.
      - ask: What happens to an item whose X you blank on Project Items?
        choices: [It is deleted from the database, It prints as blanks, The report cannot use it]
        answer: 3
        why: BRW only reads the database. Projection says which items leave the table.
  - title: Sort and break
    prose: Without sorts, the rows would come in whatever order the database keeps them, and there would be no breaks.
    check:
      - report:
          file: CUSTREP1.BRWSPEC
          solution: SOLUTN1
          items: [SALES-AREA, CUSTOMER-NO, CUSTOMER-NAME]
          sorted: yes
          hints: [{ say: "SALES-AREA must be `1A` and CUSTOMER-NO `2A`: the area comes first, and both ascend." }]
    quiz:
      - ask: What does `4D` mean under Sort Level and Order?
        choices: ["Level 4, descending", Four decimal places, The fourth detail line]
        answer: 1
        why: The digit is the level, and the letter is A for ascending or D for descending.
      - ask: The area changes. Which levels break?
        choices: [Level 1 and all below it, Only level 1]
        answer: 1
        why: A new area also ends the last customer of the old one.
  - title: Begin the page heading
    prose: |
      Define Lines has three parts, from the top down:

      - A **window** that shows the lineset so far, with a star on the line in hand. You cannot type there.
      - Under the ruler, the line number, **No.**, and the long **line text field**, for one line's fixed text.
      - A **list of items**, each with the line and the position at which its value prints.

      A position is a column of the report, counted on the ruler. Get to it with the space bar or the right arrow. A
      column too many or too few does no harm, unless text runs into an item, and then BRW tells you.
  - title: Lay out the report
    prose: |
      This is the long exercise: the rest of the page heading, and then the other four linesets. In the window, X's
      stand for an item that is text, and 9's for a number.
    check:
      - report:
          file: CUSTREP1.BRWSPEC
          solution: SOLUTN1
          hints: &hints
            - lineset: 1F
              say: In lineset 1 F, TURNOVER-MTD needs `TOTAL` under ColCalc. Without that it shows only the area's last customer.
            - lineset: RF
              say: In lineset R F, TURNOVER-MTD needs `TOTAL` under ColCalc, which there adds up the whole report.
            - lineset: D
              say: Lineset D needs CUSTOMER-NO, CUSTOMER-NAME and TURNOVER-MTD, with nothing under ColCalc.
            - lineset: 1H
              say: Place SALES-AREA in lineset 1 H, so that the reader knows which area follows.
    quiz:
      - ask: What does the standard item DATE print?
        choices: [The day on which it was compiled, The date of the order, The day on which the report runs]
        answer: 3
        why: Standard items such as DATE, TIME and PAGE get their values as the report runs.
      - ask: What does `>` under Pos do?
        choices: [It puts the item after all else on its line, It aligns a number on the right, It selects large values]
        answer: 1
        why: BRW works out the position, and fills it in.
      - ask: Which of these is not a column calculation?
        choices: [AVG, SORT, COUNT]
        answer: 2
        why: TOTAL, AVG, MIN, MAX and COUNT all go under ColCalc.
  - title: Review the layout
    prose: Look before you compile. This reads no data, so it is instant even for a report on a million rows.
  - title: Compile
    prose: The specification is for people to change. The execution file is what runs, so compile again after each change.
    check:
      - report: { file: CUSTREP1.BRWSPEC, solution: SOLUTN1, hints: *hints, compiled: yes }
  - title: Print it
    prose: |
      Reports run as batch jobs, so your terminal stays free. When the job has finished, open the **Printer** panel:
      it has your report, and the job's own listing, $STDLIST.
    check:
      - report: { file: CUSTREP1.BRWSPEC, solution: SOLUTN1, hints: *hints, compiled: yes, printed: yes }
  - title: Read it on the screen
    prose: A report need not use paper. A print file on disc must have a name that is not taken yet.
    check:
      - file:
          name: CUSTR1D
          contains: [FOURTH ESTATE MAGAZINES, "1547.60"]
          say: Request the report with the Print Device `DISC` and the Print File Name `CUSTR1D`.
    quiz:
      - ask: You change a heading and request the report again, but the printout is the same. Why?
        choices: [The job is still waiting, The printer keeps the old pages, You did not compile it again]
        answer: 3
        why: A request runs the execution file, which only compiling changes.
      - ask: What does the print device DISC do?
        choices: [It puts the report in a file, It prints the database, It saves the specification]
        answer: 1
        why: You can read the file with Review Report, or print it later.
  - title: Finish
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
    title: Protect it, and say what it is for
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
      1A is level 1, ascending. Each sort has a long field at the left edge. Click the second one to get there, since
      Tab would first go through "Break on" and the paging fields, which all stay blank.
    do:
      - choose: Define Breaks
      - { row: 1, fill: { Sort and Break on Item: SALES-AREA, Sort Level and Order: 1A } }
      - { row: 2, fill: { Sort and Break on Item: CUSTOMER-NO, Sort Level and Order: 2A } }
      - press: Enter
    see: [Breaks and pagination modified]
  - exercise: 7
    title: Open the page heading
    explain: >-
      P and H name the page heading.
    do:
      - choose: Define Lines
      - answer: [P, H]
    see: [Define Lines, Page Heading]
  - exercise: 7
    title: Type its text
    explain: Use the ruler to find each position. The gaps are for the page number and date.
    do:
      - line: 1
      - text: { 1: "Page:", 24: "Customer Details Report: 1", 59: "Date:" }
      - press: Enter
    see: [Line added, "Customer Details Report: 1"]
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
      Compiling checks the specification and makes an execution file. Put that in the group BRWEXEC, and it
      needs no name of its own.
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
    explain: >-
      With DISC as the device, the report goes to a new file instead of the printer. The new name is shorter than the
      old, so clear what is left of that.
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
  - exercise: 13
    title: Leave BRW and log off
    explain: Lesson 3 starts from a copy of this report.
    do:
      - choose: Exit
      - choose: Exit
      - choose: Exit BRW
      - command: BYE
    see: [CPU=]
