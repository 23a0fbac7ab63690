import { Pencil, X } from 'lucide-react'
import { AREA_NAMES, type Area, type Flow, type Picture } from '../../../shared/features/explain/picture'

const ORDER: Area[] = ['worktree', 'index', 'head', 'outside']

function Arrow({ flow: { from, to, what }, row }: { flow: Flow; row: number }) {
  const [start, end] = [ORDER.indexOf(from), ORDER.indexOf(to ?? from)]
  // Each area has two columns of the grid, so that an arrow runs from the middle of one to the middle of another.
  if (start !== end) {
    const gridColumn = `${Math.min(start, end) * 2 + 2} / ${Math.max(start, end) * 2 + 2}`
    return (
      <div className={`flow ${start < end ? 'rightward' : 'leftward'}`} style={{ gridRow: row, gridColumn }}>
        <span>{what}</span>
      </div>
    )
  }
  return (
    <div className={`flow-stop ${to ? '' : 'gone'}`} style={{ gridRow: row, gridColumn: `${start * 2 + 1} / span 2` }}>
      {to ? <Pencil /> : <X />}
      {what}
    </div>
  )
}

/** The working tree, the index and HEAD side by side, with an arrow for each thing that moves. */
export function Areas({ picture: { sentence, effects, outside, flows } }: { picture: Picture }) {
  const boxes = Object.entries(AREA_NAMES).map(([area, name]) => ({
    name,
    effect: effects[area as keyof typeof effects],
  }))
  const columns = { gridTemplateColumns: `repeat(${outside ? 8 : 6}, minmax(0, 1fr))` }
  return (
    <figure className="area-picture">
      <div
        className="area-grid"
        role="img"
        aria-label={boxes.map(({ name, effect }) => `${name}: ${effect ?? 'unchanged'}`).join('. ')}
        style={columns}
      >
        {boxes.map(({ name, effect }) => (
          <div key={name} className={effect ? 'area changed' : 'area'}>
            <b className="truncate">{name}</b>
            <span className="truncate">{effect ?? 'unchanged'}</span>
          </div>
        ))}
        {outside && (
          <div className="area outside" title={outside}>
            <b>{outside}</b>
          </div>
        )}
        {flows.length > 0 &&
          ORDER.slice(0, outside ? 4 : 3).map((area, at) => (
            <i
              key={area}
              className="lifeline"
              style={{ gridColumn: at * 2 + 2, gridRow: `2 / span ${flows.length}` }}
            />
          ))}
        {flows.map((flow, at) => (
          <Arrow key={at} flow={flow} row={at + 2} />
        ))}
      </div>
      <figcaption className="selectable">{sentence}</figcaption>
    </figure>
  )
}
