import { visible } from '../../../shared/util/bytes'
import { useWordHelp } from './useWordHelp'

const TOKEN = /('[^']*'|(?<=^|\s)--?[\w-]*|(?<=^|[|&] )git(?: [a-z][\w-]*)?)/

const classOf = (token: string) => (token.startsWith("'") ? 'quoted' : token.startsWith('-') ? 'option' : 'verb')

function Tokens({ text }: { text: string }) {
  return visible(text, '\n\t')
    .split(TOKEN)
    .map((piece, at) =>
      at % 2 === 0 ? (
        piece
      ) : (
        <span key={at} className={classOf(piece)}>
          {piece}
        </span>
      ),
    )
}

/** With `foldsInput`, what is piped in takes one line, so that it cannot push the command itself out of sight. */
export function CommandText({ text, foldsInput }: { text: string; foldsInput?: boolean }) {
  const pipeAt = foldsInput && !text.startsWith('git ') ? text.lastIndexOf(' | git ') + 1 : 0
  const { card, forText } = useWordHelp(text)
  // The empty title keeps a parent's tooltip from covering the explanation.
  return (
    <>
      <code className="command-text selectable" title="" {...forText}>
        {pipeAt > 0 && (
          <span className="folded-input truncate">
            <Tokens text={text.slice(0, pipeAt)} />
          </span>
        )}
        <Tokens text={text.slice(pipeAt)} />
      </code>
      {card}
    </>
  )
}
