import { expect, test } from 'vitest'
import { indexOfRow, timelineRows } from './rows'

const at = (minute: number) => `2026-01-01T00:0${minute}:00.000Z`
const point = (id, minute, kind, entry?) => ({ id, time: at(minute), kind, entry, title: `point ${id}` })
const entry = (id, minute) => ({ id, time: at(minute), title: `entry ${id}` })

test('an entry shares a row with its point, and one without a point takes its place by time', () => {
  const points = [point(9, 6, 'undo', 2), point(7, 4, 'action', 2), point(5, 7, 'edit'), point(4, 2, 'action', 99)]
  const rows = timelineRows(points, [entry(1, 1), entry(2, 3), entry(3, 5), entry(4, 8)])
  expect(rows.map(({ title, point, before }) => [title, point?.id, before])).toEqual([
    ['entry 4', undefined, undefined],
    ['point 9', 9, 7],
    ['entry 3', undefined, undefined],
    ['entry 2', 7, 5],
    ['point 5', 5, 4],
    ['point 4', 4, undefined],
    ['entry 1', undefined, undefined],
  ])
  expect([{ entry: 2 }, { point: 5 }, { point: 6 }, null].map((id) => indexOfRow(rows, id))).toEqual([3, 4, 0, 0])
})
