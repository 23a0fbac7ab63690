// A bisection in progress, as the window shows it.

/** The words for the two sides: "bad" and "good", unless the user chose others. */
export interface Terms {
  bad: string
  good: string
}

export interface NamedCommit {
  oid: string
  subject: string
}

export type Stage =
  /** Git needs a commit of each of these terms before it can begin. */
  | { kind: 'waiting'; missing: string[] }
  /**
   * `left` commits may still be the first bad one, and `steps` includes the present one. The current commit is one of
   * them, a merge base that has to be good, or one whose test would tell nothing new, as after a switch.
   */
  | { kind: 'testing'; left: number; steps: number; at: 'candidate' | 'merge-base' | 'elsewhere' }
  | { kind: 'found'; commit: NamedCommit }
  /** Any of `count` commits may be the first bad one. `commits` are the newest of them. */
  | { kind: 'only-skipped'; commits: NamedCommit[]; count: number }
  /** No commit that touches the pathspec lies between the good ones and the bad one. */
  | { kind: 'none-left' }
  /** The bad commit is an ancestor of a good one. */
  | { kind: 'reversed' }

export interface BisectStatus {
  terms: Terms
  stage: Stage
  /** The commit that a mark is for: HEAD, or BISECT_HEAD with `--no-checkout`. */
  current: NamedCommit | null
  /** The branch or commit that ending the bisection goes back to. */
  origin: string
  pathspec: string[]
  firstParent: boolean
  noCheckout: boolean
  /** The last mark after the start, which can be taken back. */
  lastMark: Mark | null
}

/** `term` is one of the terms, or "skip". */
export interface Mark {
  term: string
  oid: string
}

/** What the bisection knows of a commit. */
export interface Verdict {
  mark?: 'bad' | 'good' | 'skip'
  isRuledOut: boolean
}

/** One more than Git's "roughly N steps", which leaves out the present step. */
export const stepsFor = (commits: number): number => Math.max(1, Math.ceil(Math.log2(commits * 0.75)))
