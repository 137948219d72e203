export const loadClass = (): Promise<typeof import('../classroom/accounts/index.ts')> =>
  import('../classroom/accounts/index.ts');
export const loadCourse = (): Promise<typeof import('../classroom/lessons/index.ts')> =>
  import('../classroom/lessons/index.ts');
