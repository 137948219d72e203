// Where the student is in the course. It outlives the panel and the logon, since lessons begin and end logged off.

import type { CheckView, ExerciseView, LessonView, LogonView, Place, ProgressView } from '../../protocol/index.ts';
import type { Api } from './api.ts';
import { load, store } from './storage.ts';
import { Watched } from './watched.ts';

const TUTORIAL_ACCOUNT = 'ITF3000';
const NO_PROGRESS: ProgressView = { done: [], answers: {} };

export class CourseState extends Watched {
  lessons: readonly LessonView[] | undefined;
  error: string | undefined;
  progress = NO_PROGRESS;
  /** Absent, the list of lessons is on view. */
  place = load<Place>('sessionStorage', 'place');
  /** The account of the last logon, which the steps name in place of ITF3000. */
  account: string | undefined;
  readonly #api: Api;
  #logon: LogonView | undefined;
  #user: string | undefined;
  /** What the server has yet to be told. It waits here for a logon. */
  readonly #unsent: { path: string; body: object }[] = [];
  #sending: Promise<void> = Promise.resolve();

  constructor(api: Api) {
    super();
    this.#api = api;
    fetch('lessons.json')
      .then((response) => (response.ok ? response.json() : Promise.reject()))
      .then(
        (lessons) => this.#update({ lessons }),
        () => this.#update({ error: 'The lessons could not be loaded. Reload the page.' }),
      );
  }

  get lesson(): LessonView | undefined {
    return this.lessons?.find(({ id, exercises }) => id === this.place?.lesson && exercises[this.place.exercise - 1]);
  }

  /** Text of a lesson, as it is for this student. */
  personal(text: string): string {
    return text.replaceAll(`.${TUTORIAL_ACCOUNT}`, `.${this.account ?? TUTORIAL_ACCOUNT}`);
  }

  isDone({ id }: LessonView, exercise: number): boolean {
    return this.progress.done.includes(`${id}/${exercise}`);
  }

  /** Someone who has not been reading goes on where they last were. */
  follow(logon: LogonView | undefined): void {
    this.#logon = logon;
    if (!logon) return;
    const user = `${logon.user}.${logon.account}`;
    const isOther = user !== (this.#user ?? user);
    if (isOther) this.#update({ progress: NO_PROGRESS, place: this.#unsent.length > 0 ? this.place : undefined });
    this.#user = user;
    this.account = logon.account === 'SYS' ? undefined : logon.account;
    this.#send(async () => {
      const progress = await this.#api.get<ProgressView>('progress');
      this.#update({ progress, place: this.place ?? progress.place });
    });
  }

  showLessons(): void {
    this.#update({ place: undefined });
  }

  /** Opens a lesson where it was left, or else at its first unfinished exercise. */
  open(lesson: LessonView): void {
    const { place } = this.progress;
    const unfinished = lesson.exercises.findIndex((_, at) => !this.isDone(lesson, at + 1));
    if (place?.lesson === lesson.id && lesson.exercises[place.exercise - 1])
      this.go(lesson, place.exercise, place.step);
    else this.go(lesson, Math.max(unfinished, 0) + 1);
  }

  /** An exercise without a check is done on reaching its last step, or, if it has no steps, on leaving it. */
  go(lesson: LessonView, exercise: number, step = 1): void {
    const place = { lesson: lesson.id, exercise, step };
    this.#update({ place, progress: { ...this.progress, place } });
    if (step === lesson.exercises[exercise - 1]?.steps.length) this.#finish(lesson, place);
    else this.#tell(`lessons/${lesson.id}/place`, place);
  }

  /** Goes on to the next exercise, or after the last to the list of lessons. */
  leave(lesson: LessonView, place: Place): void {
    this.#finish(lesson, place);
    if (place.exercise < lesson.exercises.length) this.go(lesson, place.exercise + 1);
    else this.showLessons();
  }

  answer({ lesson, exercise }: Place, question: number, choice: number): void {
    const answers = { [`${lesson}/${exercise}/${question}`]: choice, ...this.progress.answers };
    this.#update({ progress: { ...this.progress, answers } });
    this.#tell(`lessons/${lesson}/answer`, { exercise, question, choice });
  }

  async check({ lesson, exercise }: Place): Promise<CheckView> {
    await this.#sending;
    const result = await this.#api.post<CheckView>(`lessons/${lesson}/check`, { exercise });
    this.#update({ progress: result.progress });
    return result;
  }

  #finish(lesson: LessonView, place: Place): void {
    const { hasCheck } = lesson.exercises[place.exercise - 1] as ExerciseView;
    const done = [...this.progress.done, ...(hasCheck ? [] : [`${lesson.id}/${place.exercise}`])];
    this.#update({ progress: { ...this.progress, done } });
    this.#tell(`lessons/${lesson.id}/place`, { ...place, finished: place.exercise });
  }

  #tell(path: string, body: object): void {
    this.#unsent.push({ path, body });
    this.#send();
  }

  /** One request at a time, in order. What the server refuses while the logon lasts is not sent again. */
  #send(andThen?: () => Promise<void>): void {
    const flush = async (): Promise<void> => {
      for (let [next] = this.#unsent; next && this.#logon; [next] = this.#unsent) {
        await this.#api.post(next.path, next.body).catch(() => {});
        if (this.#logon) this.#unsent.shift();
      }
      await andThen?.();
    };
    this.#sending = this.#sending.then(flush).catch(() => {});
  }

  #update(changes: Partial<Pick<CourseState, 'lessons' | 'error' | 'progress' | 'place'>>): void {
    Object.assign(this, changes);
    store('sessionStorage', 'place', this.place);
    this.changed();
  }
}
