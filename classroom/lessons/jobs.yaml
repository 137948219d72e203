format: 1
id: jobs
title: "Lab: Jobs and the spooler"
summary: Write a batch job, watch it wait and run, and hold and release its printout. About 25 minutes.
exercises:
  - title: Sessions and jobs
    prose: |
      A **session** runs from HELLO to BYE, with you typing. A **job** runs from JOB to EOJ with nobody there: its
      commands come from a file, and what would have been on the screen goes to a listing called $STDLIST.

      Whatever is printed first becomes a **spool file**, which waits its turn for the printer. Jobs and spool files
      both have a priority, and both face a **fence**. One whose priority is not above the fence waits.
    sketch: |
      job file
         |  STREAM
         v
      job queue --- job fence ---> the job runs
      (SHOWJOB)                        |
                                       v
      printer <---- outfence ----- spool files
                                    (LISTSPF)
  - title: Write a job
    prose: |
      In a job file, each command starts with `!`. Lines without it are data for the program that is running. EDITOR
      works a line at a time: ADD takes lines until you type `//`, and KEEP saves them.
    check:
      - file:
          name: MYJOB
          contains: ["!JOB NIGHTLY", BRWEXEC, "!EOJ"]
          say: "`PRINT MYJOB` shows what you kept. To start again, `PURGE MYJOB` and repeat the steps."
  - title: Stream it
    prose: |
      STREAM copies the file into the job queue, and answers with the job's number. This job's card asks for the input
      priority 5, and the job fence is 7, so it will wait. The **Jobs** panel shows the same as SHOWJOB.
    check:
      - printout:
          name: $STDLIST
          job: NIGHTLY
          contains: [BRWEXEC]
          say: The job has not run yet. `SHOWJOB` gives its number, and `ALTJOB` with `;INPRI=8` lifts it over the fence.
    quiz:
      - ask: The job fence is 7. Which job starts?
        choices: [One with INPRI=7, One with INPRI=8, Both]
        answer: 2
        why: The priority must be above the fence. Operators raise the fence to keep jobs back during the day.
      - ask: You log off while your job is waiting. What becomes of it?
        choices: [It runs when its turn comes, It is cancelled]
        answer: 1
        why: A job is a logon of its own.
  - title: Release the printout
    prose: |
      The job has run, but only its listing has printed. Its FILE command gave the report the output priority 1, which
      is below the outfence. That is the usual way to look at a report before spending paper on it.
    check:
      - printout:
          name: SOLUTN1
          job: NIGHTLY
          contains: ["1547.60"]
          say: "`LISTSPF` shows whether the report is still held. `SPOOLF @;PRI=8` releases it."
    quiz:
      - ask: LISTSPF shows a file as READY, and it does not print. Why?
        choices: [Its priority is not above the outfence, Its job has failed, It is still being written]
        answer: 1
        why: A file that is being written shows as CREATE.
      - ask: A command in a job fails. What happens next?
        choices: [The job goes on, The job waits for you, The rest of the job is skipped]
        answer: 3
        why: Its listing says so. `!CONTINUE` before a command lets the job survive that one's error.
  - title: Finish
steps:
  - exercise: 1
    title: Log on and look around
    explain: "SHOWJOB lists every session, as #S, and every job, as #J. EXEC means running."
    do:
      - command: HELLO MGR.ITF3000,BRWSPEC
      - command: SHOWJOB
    see: [EXEC, MGR.ITF3000, JOBFENCE]
  - exercise: 2
    title: Start EDITOR
    explain: Its prompt is a slash. After ADD, it prompts with the number of each new line.
    do:
      - command: EDITOR
      - command: ADD
    see: [/ADD]
  - exercise: 2
    title: Type the job
    explain: >-
      The card names the job and its logon. The FILE command sends the report to the printer LP with priority 1, and
      BRWEXEC runs the solution of Lesson 2.
    do:
      - command: "!JOB NIGHTLY,MGR.ITF3000,PUB;INPRI=5"
      - command: "!FILE SOLUTN1;DEV=LP,1"
      - command: '!RUN BRWEXEC.PUB.SYS;INFO="SOLUTN1.BRWEXEC"'
      - command: "!EOJ"
      - command: //
  - exercise: 2
    title: Keep it
    explain: UNN leaves out the line numbers.
    do:
      - command: KEEP MYJOB,UNN
      - command: EXIT
      - command: PRINT MYJOB
    see: ["!JOB NIGHTLY", "!EOJ"]
  - exercise: 3
    title: Stream the job
    explain: The D beside WAIT means deferred by the fence.
    do:
      - command: STREAM MYJOB
      - command: SHOWJOB
    see: [WAIT, "NIGHTLY,MGR.ITF3000"]
  - exercise: 3
    title: Lift it over the fence
    explain: HPLASTJOB is a variable that holds the number of your last job, and ! gives its value. You could type the number too.
    do:
      - command: ALTJOB !HPLASTJOB;INPRI=8
      - wait: job
      - command: SHOWJOB
    see: [0 WAIT]
  - exercise: 4
    title: List your spool files
    explain: "Each has a number that starts with #O."
    do:
      - command: LISTSPF
    see: [SOLUTN1, READY]
  - exercise: 4
    title: Print them
    explain: The @ stands for all your spool files. Watch the report land in the Printer panel.
    do:
      - command: SPOOLF @;PRI=8
  - exercise: 5
    title: Log off
    explain: HELP STREAM tells how to schedule a job for tonight, or for next Friday.
    do:
      - command: BYE
    see: [CPU=]
