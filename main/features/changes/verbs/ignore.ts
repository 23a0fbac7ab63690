import { asBytes, displayPath, toBytes } from '../../../../shared/util/bytes'
import { ancestorsOf } from '../../../../shared/util/paths'
import { note, warning } from '../../../../shared/pathspec/advice/advice'
import { parseRule } from '../../../../shared/pathspec/ignore-rules'
import { countOf, listOf } from '../../../../shared/util/wording'
import { allPositions } from '../../../state/sources'
import { Refused } from '../../../plan/refusal'
import { appendLines, readRules } from '../../../plan/simulate/append-lines'
import type { Prediction, Request, Verb } from '../../../plan/verb'
import { filesInPlace } from '../../../plan/explain/flows'

const GITIGNORE = asBytes('.gitignore')

async function predict(request: Request): Promise<Prediction> {
  const { state, action, simulation, advice } = request
  const text = action.operand ?? ''
  const rule = /[\r\n\0]/.test(text) ? null : parseRule(toBytes(text))
  if (!rule || rule.negated) throw new Refused('incomplete', 'Give one rule, such as *.log or /build/.')

  const matched = allPositions(state.table).filter((at) => {
    const path = state.table.at(at)
    return (
      rule.matches(path, state.table.isFolder(at)) || ancestorsOf(path).some((folder) => rule.matches(folder, true))
    )
  })
  const paths = state.table.pathsAt(matched.filter((at) => state.statusAt(at)?.untracked))
  const tracked = state.table.pathsAt(matched.filter((at) => state.isTrackedAt(at)))
  if (paths.length > 1) {
    advice.push(
      note(
        'side-effect',
        null,
        `The rule catches ${countOf(paths.length, 'file')}: ${listOf(paths.map(displayPath))}.`,
      ),
    )
  }
  if (tracked.length > 0) {
    const message = `It also matches ${countOf(tracked.length, 'tracked file')}. Git goes on tracking those.`
    advice.push(warning('side-effect', null, message))
  }

  return {
    commands: [appendLines(simulation, GITIGNORE, await readRules(state, GITIGNORE), [text])],
    recorded: { into: 'ignored', paths },
    leftAlone: tracked.map((path) => ({ path, reason: 'Tracked, so the rule has no effect' })),
  }
}

export const ignore: Verb<'ignore'> = {
  name: 'ignore',
  seesUntracked: () => true,
  typable: false,
  options: [],
  unsupported: [],
  operand: { label: 'Rule', placeholder: '*.log' },
  presets: [
    {
      label: 'Ignore',
      help: 'Add a rule to .gitignore',
      everything: [],
      takesPaths: false,
      commandHint: 'printf <rule> >> .gitignore',
    },
  ],
  title: () => 'Ignore',
  explain: () => 'Adds a line to .gitignore, so that Git stops listing the untracked files that it matches.',
  predict,
  flows: (_, plan) => filesInPlace(plan),
}
