import { useMemo, type ReactNode } from 'react'
import type { MailDetail } from '../../../shared/features/review/views'
import type { DiffFile, DiffSource } from '../../../shared/ipc/diff'
import { countOf } from '../../../shared/util/wording'
import { DiffViewer } from '../../diff/DiffViewer'
import type { LineInFile } from '../../diff/props'
import { useReviewSlots } from './review-slots'
import { reviewOf, useReview } from './store'

interface Props {
  detail: MailDetail
  elements: string[]
  /** What the round's source has to show below a line. */
  notes?: (at: LineInFile) => ReactNode
}

/** The files of a part. A click in the gutter, or C, starts a comment. */
export function PatchDiff({ detail: { key, whitespaceErrors }, elements, notes }: Props) {
  const source = useMemo((): DiffSource => ({ kind: 'patch', mail: key, elements }), [key, elements])
  const { comments } = useReview((state) => reviewOf(state, key))
  const current = useReview((state) => state.file)
  const reveal = useReview((state) => state.reveal)
  const slots = useReviewSlots(() => key, { notes })

  const errorOn = ({ file, line }: LineInFile) => {
    if (line.kind !== 'added') return null
    const error = whitespaceErrors.find((each) => each.path === file.path && each.line === line.newNumber)
    return error && <span className="badge warning">{error.kind}</span>
  }
  const outdatedIn = (file: DiffFile) => {
    const { length } = comments.filter(({ path, outdatedSince }) => path === file.path && outdatedSince !== undefined)
    return length > 0 ? `${countOf(length, 'outdated comment')}, listed above your remarks.` : undefined
  }

  return (
    <DiffViewer
      {...{ ...slots, source, current, reveal }}
      onCurrent={({ path }) => useReview.setState({ file: path, reveal: null })}
      afterLine={errorOn}
      remark={outdatedIn}
    />
  )
}
