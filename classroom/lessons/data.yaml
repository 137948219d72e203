format: 1
id: data
title: "Lab: Your own data"
summary: Make a database and a KSAM file, describe them to BRW, and report on both. About 45 minutes.
exercises:
  - title: Plan a toy library
    prose: |
      So far the data was there already. Now you run a toy library, and keep its records in the two ways that an
      HP 3000 has:

      - The loans go in an **IMAGE database**, LEND, which you define with a schema and fill with QUERY.
      - The toys go in a **KSAM file**, TOYS, whose records are kept in the order of a key.

      A dictionary then describes both, and BRW joins them by TOY-NO. All of it goes in a group of its own. If you take
      a break, log on to that group again, with `,MYDATA` in place of `,BRWSPEC`.
    sketch: |
      LOANS (IMAGE)             TOYS (KSAM)
      TOY-NO  BORROWER  DAYS    TOY-NO  TOY-NAME
      T2      ADA          7    T1      KITE
      T1      BEN         14    T2      ROBOT

      The report:
      ADA         ROBOT               7
      BEN         KITE               14
  - title: Define the database
    prose: |
      A **schema** lists the items, each with a type, and then the data sets. `X10` is text of ten characters, and `J2` a
      whole number. If you mistype a line in EDITOR, end with `//`, type `DELETE LAST`, and `ADD` again.

      DBSCHEMA checks the schema and makes a root file; DBUTIL then creates the empty sets.
    check:
      - dataSet:
          database: LEND.MYDATA
          name: LOANS
          say: DBSCHEMA must finish without errors, and then DBUTIL must create the database. `PRINT LENDSC` shows your schema.
  - title: Fill it with QUERY
    prose: QUERY adds, finds and changes entries without any programming. Its prompt is `>`.
    check:
      - dataSet:
          { database: LEND.MYDATA, name: LOANS, entries: 2, say: "Open the database in mode 1, and use `ADD LOANS`." }
    quiz:
      - ask: What does DBSCHEMA make?
        choices: [The data sets, BRW's dictionary, The root file that describes the database]
        answer: 3
        why: DBUTIL creates the data sets from it.
  - title: Build a KSAM file
    prose: |
      A KSAM file has no schema. It is a file of fixed-length records, with an index on some of their columns. Here
      columns 1 to 2 are the key, and the next twelve the name.
    check:
      - file: { name: TOYS.MYDATA, records: 2, say: "BUILD makes the file, and FCOPY fills it from TOYLIST." }
    quiz:
      - ask: You added T2 before T1. In which order does FCOPY list the KSAM file?
        choices: [By key, As they were added]
        answer: 1
        why: A KSAM file is read through its index, unless you ask for the order of arrival.
  - title: Describe both to BRW
    prose: |
      BRWGEND makes a dictionary from a text. One line takes in a whole database, since its root file knows the items.
      For the KSAM file you say what its columns are.
    check:
      - file:
          { name: BRWDIC.MYDATA, say: "BRWGEND makes it, if your text has no errors. `PRINT LENDDIC` shows the text." }
  - title: Report on it
    prose: From here on it is Lesson 3 again. BRW joins a data set to a KSAM file just as it joins two data sets.
    check:
      - report:
          file: LOANREP.MYDATA
          solution: |
            tables:
              - name: LENT
                sources: [{ name: LOANS, location: LEND.MYDATA }, { name: TOYS, location: TOYS.MYDATA }]
                relations: [[LOANS.TOY-NO, TOYS.TOY-NO]]
            linesets:
              D:
                lines: [{ items: [{ item: BORROWER, pos: 1 }, { item: TOY-NAME, pos: 13 }, { item: DAYS, pos: 26 }] }]
          items: [BORROWER, TOY-NAME, DAYS]
          printed: yes
          hints: [{ say: "Each loan should be joined to its own toy. The table needs a relation on TOY-NO." }]
    quiz:
      - ask: You add another loan with QUERY. What must you do to see it in the report?
        choices: [Run BRWGEND again, Compile again, Only request it again]
        answer: 3
        why: The dictionary and the execution file describe the data's shape, which has not changed.
  - title: Finish
steps:
  - exercise: 1
    title: Make a group, and move into it
    explain: You manage your account, so you may add groups to it.
    do:
      - command: HELLO MGR.ITF3000,BRWSPEC
      - command: NEWGROUP MYDATA
      - command: CHGROUP MYDATA
      - command: SHOWME
    see: ["MGR.ITF3000,MYDATA"]
  - exercise: 2
    title: Type the schema
    explain: EDITOR's ADD takes lines until you type //. Mind the semicolons.
    do:
      - command: EDITOR
      - command: ADD
      - command: BEGIN DATA BASE LEND;
      - command: "ITEMS: TOY-NO, X2; BORROWER, X10; DAYS, J2;"
      - command: "SETS: NAME: LOANS, DETAIL;"
      - command: "ENTRY: TOY-NO, BORROWER, DAYS; CAPACITY: 100;"
      - command: END.
      - command: //
      - command: KEEP LENDSC,UNN
      - command: EXIT
  - exercise: 2
    title: Make the root file
    explain: DBSCHEMA reads a file that it calls DBSTEXT. The FILE command tells MPE that you mean LENDSC.
    do:
      - command: FILE DBSTEXT=LENDSC
      - command: RUN DBSCHEMA.PUB.SYS;PARM=1
    see: [ROOT FILE LEND CREATED]
  - exercise: 2
    title: Create the data sets
    explain: LEND is the root file, and LEND01 the set LOANS.
    do:
      - command: RUN DBUTIL.PUB.SYS;INFO="CREATE LEND"
      - command: LISTF
    see: [LEND01]
  - exercise: 3
    title: Open the database
    explain: The semicolon is the password of whoever made the database, and does not show. Mode 1 allows changes.
    do:
      - command: QUERY
      - command: BASE=LEND
      - command: ;
      - command: 1
  - exercise: 3
    title: Add two loans
    explain: QUERY asks for each item in turn, until you type //. Add more of your own if you like.
    do:
      - command: ADD LOANS
      - command: T2
      - command: ADA
      - command: 7
      - command: T1
      - command: BEN
      - command: 14
      - command: //
  - exercise: 3
    title: Find the long ones
    explain: FIND selects entries, and REPORT ALL shows them.
    do:
      - command: FIND DAYS > 10
      - command: REPORT ALL
      - command: EXIT
    see: [BORROWER, BEN]
  - exercise: 4
    title: Type the toys
    explain: There is no blank between a toy's number and its name, since the columns tell them apart.
    do:
      - command: EDITOR
      - command: ADD
      - command: T2ROBOT
      - command: T1KITE
      - command: //
      - command: KEEP TOYLIST,UNN
      - command: EXIT
  - exercise: 4
    title: Build the file and fill it
    explain: The records have 72 bytes, like EDITOR's. The key is bytes, starts in column 1 and is 2 long.
    do:
      - command: BUILD TOYS;REC=-72,,F,ASCII;KSAMXL;KEY=(B,1,2)
      - command: FCOPY FROM=TOYLIST;TO=TOYS
      - command: FCOPY FROM=TOYS;TO=
    see: [T1KITE, T2ROBOT]
  - exercise: 5
    title: Type the description
    explain: TOY-NO is known from the schema already, so only TOY-NAME is new.
    do:
      - command: EDITOR
      - command: ADD
      - command: SCHEMA LEND
      - command: FILE TOYS TYPE KSAM
      - command: ELEMENT TOY-NAME TYPE X12
      - command: RECORD TOYS OF TOYS
      - command: ITEM TOY-NO
      - command: ITEM TOY-NAME
      - command: //
      - command: KEEP LENDDIC,UNN
      - command: EXIT
  - exercise: 5
    title: Make the dictionary
    explain: BRW looks for BRWDIC in your logon group first, and then in PUB.
    do:
      - command: RUN BRWGEND.PUB.SYS;INFO="LENDDIC"
    see: [describes 2 record formats]
  - exercise: 6
    title: Create the report
    do:
      - command: BRW
      - fill: { Report: LOANREP }
      - choose: Add Report
      - answer: []
    see: [Report created]
  - exercise: 6
    title: Join the loans to the toys
    explain: A data set's location is its database, and a file's is the file itself.
    do:
      - choose: Define Table
      - fill: { Table: LENT }
      - { row: 1, fill: { Source Table: LOANS, Location: LEND } }
      - { row: 2, fill: { Source Table: TOYS, Location: TOYS } }
      - press: Enter
      - choose: Define Relation
      - fill: { Common Item: TOY-NO }
      - press: Enter
    see: [Relation Added]
  - exercise: 6
    title: Place three items
    explain: A report needs no more than a detail line. Add headings and totals if you like.
    do:
      - choose: Exit
      - choose: Exit
      - choose: Define Lines
      - answer: [D]
      - { row: 1, fill: { Item: BORROWER, Pos: 1, Line: 1 } }
      - { row: 2, fill: { Item: TOY-NAME, Pos: 13, Line: 1 } }
      - { row: 3, fill: { Item: DAYS, Pos: 26, Line: 1 } }
      - press: Enter
    see: [Item added]
  - exercise: 6
    title: Compile it
    do:
      - choose: Exit
      - choose: Exit
      - choose: Compile Report
      - fill: { Report Execution File: LOANX }
      - press: Enter
    see: [Report compiled]
  - exercise: 6
    title: Print it
    do:
      - choose: Exit
      - fill: { Report: LOANX }
      - choose: Request Report
      - choose: Start Report
      - answer: []
      - wait: job
    see: ["Job streamed, Job number is #J"]
  - exercise: 7
    title: Leave BRW and log off
    explain: To bring in real data, upload a text file in the Files panel, and describe it as you did TOYS, with TYPE MPE.
    do:
      - choose: Exit
      - choose: Exit BRW
      - command: BYE
    see: [CPU=]
