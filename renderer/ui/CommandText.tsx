import { visible } from '../../shared/bytes'

const TOKEN = /('[^']*'|(?<=^|\s)--?[\w-]*|(?<=^|[|&] )git(?: [a-z][\w-]*)?)/

const classOf = (token: string) => (token.startsWith("'") ? 'quoted' : token.startsWith('-') ? 'option' : 'verb')

export function CommandText({ text }: { text: string }) {
  const pieces = visible(text, '\n\t').split(TOKEN)
  return (
    <code className="command-text selectable">
      {pieces.map((piece, at) =>
        at % 2 === 0 ? (
          piece
        ) : (
          <span key={at} className={classOf(piece)}>
            {piece}
          </span>
        ),
      )}
    </code>
  )
}
