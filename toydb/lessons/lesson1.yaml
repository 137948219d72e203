format: 1
lesson: 1
title: Getting started
steps:
  - exercise: 3
    title: Log on
    explain: >-
      Everything on an HP 3000 starts with HELLO, a user, an account and a group. Your report specifications will be
      kept in the group BRWSPEC. The colon that follows is MPE's prompt.
    do:
      - command: HELLO MGR.ITF3000,BRWSPEC
    see: [":"]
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
      Exit is always f8, and goes up one screen. There is nothing to save, because BRW stores each Enter as it accepts
      it.
    do:
      - choose: Exit HELP
      - choose: Exit BRW
    see: [":"]
  - exercise: 4
    title: Log off
    explain: BYE ends the session. Your files stay.
    do:
      - command: BYE
    see: [CPU=]
