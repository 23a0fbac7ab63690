import { expect, test } from 'vitest'
import { ViewedFile } from '../model/viewed-file'
import { FIRST_ROW, HEADER, ROW_HEIGHT } from './heights'
import { MAX_SCROLL } from './scale'
import { Viewport } from './viewport'

/** A viewport on files with these numbers of rows, and the few properties of elements that it sets. */
function viewportOn(...rows: number[]) {
  const files = rows.map((guessedRows) => Object.assign(new ViewedFile(null), { guessedRows }))
  const viewport = Object.assign(new Viewport(), { height: 600 })
  const [scroller, sizer, content] = [0, 1, 2].map(() => ({ scrollTop: 0, style: {} }) as HTMLElement)
  const settle = (shown = files) => {
    viewport.layOut(shown)
    viewport.place(scroller, sizer, content, viewport.slices[0])
  }
  const scrollTo = (position: number) => {
    scroller.scrollTop = position
    viewport.readScroll(scroller)
    settle()
  }
  settle()
  return { files, viewport, scroller, settle, scrollTo, length: () => parseFloat(sizer.style.height) }
}

test('the row at the top stays there when the files above it grow or go', () => {
  const { files, viewport, settle, scrollTo } = viewportOn(10, 10, 500, 100)
  scrollTo(3000)
  const { first } = viewport
  expect(first.file).toBe(files[2])
  files[0].guessedRows = 7000
  files[2].heights.set(FIRST_ROW, 300)
  settle()
  expect(viewport.first).toEqual(first)
  settle(files.slice(1))
  expect(viewport.first).toEqual(first)
  settle([files[1], files[3]])
  expect(viewport.first).toEqual({ file: files[3], item: HEADER })
})

test('a diff that is higher than an element can be scrolls row by row, and to both ends', () => {
  const { files, viewport, scroller, scrollTo, length } = viewportOn(3_000_000)
  expect(length()).toBe(MAX_SCROLL + 600)
  scrollTo(MAX_SCROLL / 2)
  const middle = viewport.first.item
  expect(Math.abs(middle - 1_500_000)).toBeLessThan(100)
  for (let step = 0; step < 1000; step++) scrollTo(scroller.scrollTop + 5 * ROW_HEIGHT)
  expect(viewport.first.item).toBe(middle + 5000)
  scrollTo(MAX_SCROLL)
  expect(viewport.visible[0].to).toBe(files[0].itemCount)
  scrollTo(0)
  expect(viewport.first.item).toBe(HEADER)
})
