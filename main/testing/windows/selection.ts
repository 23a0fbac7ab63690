/** The ordinary tests that also run under Wine. */
export const SHARED_FILES = [
  'app/cli/{cli,points,typed,without-git}.test.ts',
  'main/embedded/contract.test.ts',
  'main/features/timeline/timeline.test.ts',
  'main/journal/{undo,stored-formats,risks,git-folder}.test.ts',
  'main/journal/store/store.test.ts',
]

/** The beginnings of the names of those that cannot, by the reason. */
export const LEFT_OUT: Record<string, string[]> = {}
