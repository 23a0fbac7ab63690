import type {
  ChangedFile,
  Check,
  LinePlace,
  MergeMethod,
  NewPull,
  NewReview,
  PostedReview,
  Post,
  ProjectFacts,
  Pull,
  PullWithText,
  Thread,
} from '../../../../shared/features/pulls/pull'

/** Forges take many requests at once as abuse. */
export const REQUESTS_AT_ONCE = 6

/** One repository on a forge. Every method throws the errors of errors.ts. Lists are whole, and oldest first. */
export interface Forge {
  /** The login that the token belongs to. */
  user(): Promise<string>
  project(): Promise<ProjectFacts>
  /** Newest first, a page at a time. */
  openPulls(): AsyncIterable<Pull[]>
  pull(number: number): Promise<PullWithText>
  files(number: number): Promise<ChangedFile[]>
  checks(commit: string): Promise<Check[]>
  reviews(number: number): Promise<PostedReview[]>
  /** The posts that belong to no line. */
  comments(number: number): Promise<Post[]>
  threads(number: number, reviews: readonly PostedReview[]): Promise<Thread[]>
  /** A test for the lines on which the forge takes a comment. */
  commentableLines(number: number): Promise<(place: LinePlace) => boolean>

  submitReview(number: number, review: NewReview): Promise<void>
  /**
   * For a forge that stores a review's comments one by one, and keeps them as a pending review if it fails halfway.
   * Deletes that review if it holds nothing but these texts, and tells whether it has.
   */
  deleteLeftovers?: (number: number, review: number, texts: readonly string[]) => Promise<boolean>
  /** Absent where a reply is a review's comment on the same line. */
  reply?: (number: number, thread: number, body: string) => Promise<void>
  open(pull: NewPull): Promise<Pull>
  /** The forge refuses unless the head is still `commit`. */
  merge(number: number, commit: string, method: MergeMethod): Promise<void>
}

/** A pull request that is opened during the paging pushes another on to the next page, where it comes again. */
export async function allOpenPulls(forge: Forge, onPage?: (soFar: Pull[]) => unknown): Promise<Pull[]> {
  const pulls = new Map<number, Pull>()
  for await (const page of forge.openPulls()) {
    for (const pull of page) pulls.set(pull.number, pull)
    await onPage?.([...pulls.values()])
  }
  return [...pulls.values()]
}
