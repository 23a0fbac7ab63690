// Explains each kind of conflict in plain words, and lists the choices that resolve the whole file.
import type { Options } from '../../../shared/model/action'
import { displayPath } from '../../../shared/util/bytes'
import {
  SIDES,
  isPlainFile,
  otherSide,
  resolveAction,
  sideLabel,
  type Choice,
  type Side,
  type StageNames,
} from '../../../shared/features/conflicts/conflict'
import { MODE, isSubmodule, type Entry } from '../../../shared/model/entry'
import type { Renaming } from '../../git/conflicts/renames'
import type { Unmerged } from './unmerged'

/** Why a plain file that both sides have cannot be edited here. */
export type Obstacle = 'binary' | 'lfs' | 'large' | 'not-on-disk'

interface Facts {
  file: Unmerged
  names: StageNames
  renaming: Renaming | null
  /** The paths involved in the rename that are in conflict. */
  related: Unmerged[]
  obstacle: Obstacle | null
}

interface Description {
  explanation: string | null
  choices: Choice[]
}

const KINDS: Record<string, string> = {
  [MODE.file]: 'a plain file',
  [MODE.executable]: 'an executable file',
  [MODE.symlink]: 'a symbolic link',
  [MODE.submodule]: 'a submodule',
}

const OBSTACLES: Record<Obstacle, string> = {
  binary: 'It is binary, so Git cannot combine the two. Take one, or put the right file in its place and keep that.',
  lfs: 'It is stored with Git LFS, so Git cannot combine the two. Take one of them.',
  large: 'It is too large to edit here. Take one side, or resolve it in your editor and keep that.',
  'not-on-disk': 'There is no plain file at this path now. Take one side, or keep what is there.',
}

const choice = (label: string, files: Unmerged[], options: Options, side: Side | null = null): Choice => ({
  label,
  side,
  action: resolveAction(files, options),
})

const nounOf = (entry: Entry) => (isSubmodule(entry) ? 'submodule' : isPlainFile(entry) ? 'file' : 'link')

function renamedTwice({ names, related }: Facts, renaming: Renaming): Description {
  const [from, ours, theirs] = [renaming.from, renaming.ours!, renaming.theirs!].map(displayPath)
  const keeping = (side: Side) => ({
    ...choice(`Keep the name ${displayPath(renaming[side]!)}`, related, { keep: side }, side),
    renamedTo: renaming[side]!,
  })
  return {
    explanation: `${names.ours.name} renamed ${from} to ${ours}, and ${names.theirs.name} renamed it to ${theirs}. Keeping one name deletes the other.`,
    choices: [...SIDES.map(keeping), choice('Keep both files', related, {})],
  }
}

function causeOfOneSided({ file, names, renaming }: Facts, side: Side): string {
  const [owner, other] = [names[side].name, names[otherSide(side)].name]
  const { base, [side]: entry } = file.stages
  const noun = nounOf(entry!)
  const movedFrom = /^(.*)~[^/]+$/s.exec(displayPath(file.path))?.[1]
  if (renaming?.[side] === file.path) {
    const elsewhere = renaming[otherSide(side)]
    const fate = elsewhere ? `renamed it to ${displayPath(elsewhere)}` : 'deleted it'
    return `${owner} renamed ${displayPath(renaming.from)} to this name, and ${other} ${fate}.`
  }
  if (movedFrom !== undefined) {
    return `${owner} has this ${noun} at ${movedFrom}, where ${other} has a folder or another kind of file. Git has set it aside under this name.`
  }
  if (base) return `${other} deleted this ${noun}, and ${owner} changed it.`
  return `Only ${owner} has this ${noun}. ${other} moved its folder or has another kind of file here, so Git asks whether it belongs here.`
}

function oneSided(facts: Facts, side: Side): Description {
  const { file } = facts
  const noun = nounOf(file.stages[side]!)
  return {
    explanation: causeOfOneSided(facts, side),
    choices: [
      choice(`Keep the ${noun}`, [file], { keep: side }, side),
      choice(`Delete the ${noun}`, [file], { take: otherSide(side) }, otherSide(side)),
    ],
  }
}

function causeOfTwoSided({ file, names, obstacle }: Facts, ours: Entry, theirs: Entry): string | null {
  const both = `${names.ours.name} and ${names.theirs.name}`
  const kinds = `${names.ours.name} has ${KINDS[ours.mode]} here, and ${names.theirs.name} has ${KINDS[theirs.mode]}.`
  if (nounOf(ours) !== nounOf(theirs)) return kinds
  if (isSubmodule(ours)) {
    return `${both} have this submodule at different commits. Take one and then update the submodule, or check out the right commit inside it and keep that.`
  }
  if (!isPlainFile(ours)) return `${both} point this symbolic link at different targets.`
  const isAdded = !file.stages.base
  const sentences = [
    (isAdded || obstacle) && `${both} both ${isAdded ? 'added a file of this name' : 'changed this file'}.`,
    isAdded && ours.mode !== theirs.mode && kinds,
    ours.oid === theirs.oid ? 'The content is the same.' : obstacle && OBSTACLES[obstacle],
  ]
  return sentences.filter(Boolean).join(' ') || null
}

export function describeConflict(facts: Facts): Description {
  const { file, names, renaming, related } = facts
  const { ours, theirs } = file.stages
  const isRenamedTwice = renaming?.ours && renaming.theirs && renaming.ours !== renaming.theirs
  if (isRenamedTwice && related.length === 3) return renamedTwice(facts, renaming)
  if (!ours && !theirs) {
    const explanation = `Neither ${names.ours.name} nor ${names.theirs.name} has a file of this name any more: both moved or deleted it.`
    return { explanation, choices: [choice('Accept that it is gone', [file], { take: 'ours' })] }
  }
  if (!ours || !theirs) return oneSided(facts, ours ? 'ours' : 'theirs')
  const asItIs = isSubmodule(ours) ? 'Keep the commit that is checked out' : 'Keep what is on disk'
  return {
    explanation: causeOfTwoSided(facts, ours, theirs),
    choices: [
      ...SIDES.map((side) => choice(`Take ${sideLabel(names[side])}`, [file], { take: side }, side)),
      choice(asItIs, [file], {}),
    ],
  }
}
