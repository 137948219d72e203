format: 1
id: lesson1
title: "Lesson 1: Getting started"
summary: Meet the HP 3000 and its sample database, log on, and find your way around BRW. About 15 minutes.
exercises:
  - title: The machine and the course
    prose: |
      The screen beside this panel is a terminal on an HP 3000, a business computer that ran companies' orders, stock
      and payroll from the 1970s on. Its operating system is **MPE**. In these lessons you use its report writer,
      **BRW**, to turn a database into printed reports.

      Every report goes through the same three stages:

      - You **specify** it on BRW's screens: which data, in what order, and how it looks.
      - You **compile** the specification into an execution file.
      - You **request** the report. A batch job runs it, and the pages land in the Printer panel.

      Nothing that you type can harm the system. Each step says exactly what to type and press, and what you should
      see afterwards.
  - title: The database TOYDB
    prose: |
      TOYDB belongs to a small toy company. A database is made of **data sets**, which are tables. Each row is an
      **entry**, and each column an **item**.

      The picture gives each set's number of entries, and its lines join items that two sets have in common. An order names its customer by CUSTOMER-NO, and
      each line of the order names a product by PRODUCT-NO. Note that two different things are called QUANTITY.

      BRW learns what the items mean from a **dictionary**, the file BRWDIC. It says, for example, that PRICE has two
      decimal places and that ORDER-DATE is a date.
    picture: TOYDB
    quiz:
      - ask: Which data set says how many teddy bears were ordered?
        choices: [PRODUCTS, ORDER-DETAILS, ORDERS]
        answer: 2
        why: QUANTITY in ORDER-DETAILS is the number ordered. In PRODUCTS it is the number in stock.
      - ask: What is BRWDIC for?
        choices: [It describes the items of the database, It holds the orders, It keeps your finished reports]
        answer: 1
        why: The dictionary gives each item's type, decimal places and date format.
  - title: Logging on and starting BRW
    prose: |
      Files live in **groups**, and groups in an **account**. A file's full name gives all three, as in
      `TOYDB.PUB.ITF3000`. Your account has four groups: PUB for the database, BRWSPEC for specifications, BRWEXEC for
      execution files and BRWONLNE for reports kept on disc.

      Small and capital letters are the same to MPE. The terminal has both a Return key, which ends a line, and an
      Enter key, which sends a form. On this page, your keyboard's own Enter key does both.
  - title: Leaving BRW
    prose: Take a break whenever you like. Your report and your place in the lesson will both be there later.
    quiz:
      - ask: When does BRW see what you have typed in a form?
        choices: [After each character, After each Tab, When you press Enter or a softkey]
        answer: 3
        why: In block mode the terminal keeps the form, and sends all its fields at once.
      - ask: A step names a softkey that is not among the eight labels. What do you do?
        choices: [Type its name, Press F6 for the other keys, Log on again]
        answer: 2
        why: F6 brings up the next set of labels. F7 is always Help, and F8 always Exit.
      - ask: In `TOYDB.PUB.ITF3000`, what is PUB?
        choices: [A user, A group, An account]
        answer: 2
        why: A full name is file, group and account.
  - title: Logging off
steps:
  - exercise: 3
    title: Log on
    explain: >-
      Everything on an HP 3000 starts with HELLO, a user, an account and a group. Your report specifications will be
      kept in the group BRWSPEC. The colon that follows is MPE's prompt.
    do:
      - command: HELLO MGR.ITF3000,BRWSPEC
    see: ["HP3000 Release:"]
  - exercise: 3
    title: Find the data
    explain: >-
      The lessons report on TOYDB, a small database of customers, orders and products in the group PUB. Next to it is
      BRWDIC, the dictionary that tells BRW what each of its items means.
    do:
      - command: LISTF @.PUB
    see: [TOYDB, BRWDIC]
  - exercise: 3
    title: Start BRW
    explain: >-
      BRW works in block mode. You fill in a whole form, moving with Tab, and nothing is sent until you press Enter or
      one of the eight softkeys, whose labels are at the foot of the screen.
    do:
      - command: BRW
    see: [Select Report, Add Report, Exit BRW]
  - exercise: 3
    title: See more keys
    explain: A screen with more to offer than its keys can hold has them in sets. The key "other keys" brings up the next.
    do:
      - choose: other keys
    see: [Show Jobs, Show Files]
  - exercise: 3
    title: Ask for help
    explain: Help is always f7. It explains the screen you are on, with each of its fields and keys.
    do:
      - choose: Help
    see: [Help, FIELDS, Exit HELP]
  - exercise: 4
    title: Leave BRW
    explain: >-
      Exit is always f8, and goes up one screen; from the first, it leads back to MPE's colon. There is nothing to save,
      because BRW stores each Enter as it accepts it.
    do:
      - choose: Exit HELP
      - choose: Exit BRW
    see: []
  - exercise: 5
    title: Log off
    explain: BYE ends the session. Your files stay.
    do:
      - command: BYE
    see: [CPU=]
