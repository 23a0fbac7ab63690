import { Fragment, useMemo, useState, type MouseEvent } from 'react'
import { tokenize, type Token } from '../../../shared/features/explain/words/tokens'
import { visible } from '../../../shared/util/bytes'
import { countOf } from '../../../shared/util/wording'
import { useApp } from '../../data/app'
import { findFolds } from './folds'
import type { TextRange } from './measure'
import { useWordHelp } from './useWordHelp'

interface Colour extends TextRange {
  look: string
}

function coloursOf(tokens: Token[]): Colour[] {
  const isGit = (at: number) => tokens[at]?.bare === 'git' && tokens[at - 1]?.kind !== 'word'
  return tokens.flatMap(({ start, end, bare, isQuoted }, at) => {
    if (isQuoted) return { start, end, look: 'quoted' }
    const option = /^--?[\w-]*/.exec(bare)?.[0]
    if (option) return { start, end: start + option.length, look: 'option' }
    return isGit(at) || isGit(at - 1) ? { start, end, look: 'verb' } : []
  })
}

function Coloured({ text, colours, start, end }: { text: string; colours: Colour[] } & TextRange) {
  const inside = colours.filter((colour) => colour.start < end && colour.end > start)
  return (
    <>
      {inside.map((colour, at) => (
        <Fragment key={at}>
          {text.slice(inside[at - 1]?.end ?? start, colour.start)}
          <span className={colour.look}>{text.slice(Math.max(start, colour.start), Math.min(end, colour.end))}</span>
        </Fragment>
      ))}
      {text.slice(inside.at(-1)?.end ?? start, end)}
    </>
  )
}

interface Props {
  text: string
  /** How many lines of input `text` leaves out. */
  omittedLines?: number
  /** Nothing is folded, as where the user is asked to agree to the command. */
  isWhole?: boolean
  /** Called when the user opens or closes the folds. */
  onUnfold?: (isUnfolded: boolean) => void
}

/**
 * A command, with each long message, list or input folded into a chip. What is folded stays in the page, and a chip has
 * no text of its own, so selecting and copying give the command as it is.
 */
export function CommandText({ text: given, omittedLines = 0, isWhole, onUnfold }: Props) {
  const shell = useApp((state) => state.settings.shell)
  const [isUnfolded, setUnfolded] = useState(false)
  const { text, colours, folds } = useMemo(() => {
    const text = visible(given, '\n\t')
    const tokens = tokenize(text, shell)
    return { text, colours: coloursOf(tokens), folds: isWhole ? [] : findFolds(text, tokens, omittedLines) }
  }, [given, shell, isWhole, omittedLines])
  const { card, forText } = useWordHelp(given)
  const toggle = (event: MouseEvent) => {
    event.stopPropagation()
    setUnfolded(!isUnfolded)
    onUnfold?.(!isUnfolded)
  }
  const areOmittedCounted = !isUnfolded && folds.some(({ countsOmitted }) => countsOmitted)
  // The empty title keeps a parent's tooltip from covering the explanation.
  return (
    <>
      <code className="command-text selectable" title="" {...forText}>
        {folds.map(({ start, end, label }, at) => (
          <Fragment key={at}>
            <Coloured {...{ text, colours }} start={folds[at - 1]?.end ?? 0} end={start} />
            <button
              type="button"
              className="fold"
              aria-label={isUnfolded ? 'Fold' : label}
              aria-expanded={isUnfolded}
              title={isUnfolded ? undefined : 'Show the whole command'}
              // The command bar would change its command if the focus moved.
              onMouseDown={(event) => event.preventDefault()}
              onClick={toggle}
            />
            <span className={isUnfolded ? undefined : 'folded'}>
              <Coloured {...{ text, colours, start, end }} />
            </span>
          </Fragment>
        ))}
        <Coloured {...{ text, colours }} start={folds.at(-1)?.end ?? 0} end={text.length} />
      </code>
      {omittedLines > 0 && !areOmittedCounted && (
        <span className="badge">{countOf(omittedLines, 'more line')} of input</span>
      )}
      {card}
    </>
  )
}
