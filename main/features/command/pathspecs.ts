// Finds the pathspec in a command whose options are not all known, so that it gets the same advice as any other.
import { optionsOf, sortWords } from '../../../shared/command/value-options'
import { PathspecError } from '../../../shared/pathspec/error'
import { pathspecModesOf } from '../../plan/parse/command'
import { Picked } from '../../plan/picked'
import type { PlanContext, Prediction } from '../../plan/verb'
import type { Classified } from './classify'

const IN_WORKING_TREE = /^(add|stage|clean|commit|rm|stash|status)$/
const ALSO_IN_HISTORY =
  /^(archive|checkout|diff|diff-(files|index|tree)|format-patch|grep|log|ls-files|reset|restore|rev-list|shortlog|show|whatchanged)$/

/** Advice on a word that is no pathspec would mislead, so without a `--` only those count that look like one. */
function elementsIn({ invocation }: Classified): string[] {
  const { operands, afterSeparator } = sortWords(invocation)
  const startsWithText = invocation.name === 'grep' && optionsOf(invocation, 'e= f=').length === 0
  return afterSeparator ?? operands.slice(startsWithText ? 1 : 0).filter((word) => /\*|^:[(!^]/.test(word))
}

export function pathspecsIn({ state, place }: PlanContext, all: readonly Classified[]): Prediction['pathspecs'] {
  return all.flatMap((each, at) => {
    const { invocation, folder } = each
    const { name } = invocation
    const elements = IN_WORKING_TREE.test(name) || ALSO_IN_HISTORY.test(name) ? elementsIn(each) : []
    if (elements.length === 0 || folder === null) return []
    try {
      const selection = { kind: 'pattern' as const, elements, modes: pathspecModesOf(invocation) }
      const picked = Picked.from(state, selection, { roots: place.roots, folder, exclusionsFrom: 'top' })
      return { picked, mayMatchOtherFiles: at > 0 || ALSO_IN_HISTORY.test(name) }
    } catch (error) {
      // Git says what is wrong with it, or takes it as something else, as `diff --no-index` does.
      if (error instanceof PathspecError) return []
      throw error
    }
  })
}
