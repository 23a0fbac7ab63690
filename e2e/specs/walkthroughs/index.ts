import { absorbing } from './absorb'
import { bisecting } from './bisect'
import { picking, running } from './changes'
import { committing } from './commit'
import { typing } from './command'
import { firstStart, learning, trust, withoutGit } from './shell'
import { diffViewer } from './diff'
import { editing } from './editing'
import { history } from './history'
import { branches, conflicts, remotes, upkeep } from './refs'
import { pulls } from './pulls'
import { review } from './review'
import { stacks } from './stacks'
import { triage } from './triage'
import { timeline } from './timeline'

/** Together they open every view and dialog. */
export const WALKTHROUGHS = {
  'a first start': firstStart,
  'picking files': picking,
  'running commands': running,
  'typing commands': typing,
  'the diff viewer': diffViewer,
  'the timeline': timeline,
  committing,
  history,
  'editing history': editing,
  absorbing,
  bisecting,
  branches,
  conflicts,
  stacks,
  remotes,
  upkeep,
  review,
  triage,
  'pull requests': pulls,
  learning,
  trust,
  'working without Git': withoutGit,
}
