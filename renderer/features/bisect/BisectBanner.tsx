import { CircleCheck, SearchCode, TriangleAlert, Undo2 } from 'lucide-react'
import { useMemo, type ReactNode } from 'react'
import type { BisectStatus, NamedCommit } from '../../../shared/features/bisect/status'
import { shortOid } from '../../../shared/model/entry'
import { joinField } from '../../../shared/pathspec/field'
import { visible } from '../../../shared/util/bytes'
import { countOf, listOf } from '../../../shared/util/wording'
import { ActionButton } from '../../actions/controls/ActionButton'
import { useRun } from '../../actions/state/run'
import { summaryOf, useApp } from '../../data/app'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import { Button } from '../../ui/Button'
import { showCommit } from '../history/open'
import { BACK, END, markAction, NEXT, openRunDialog, takesMark, termsOf } from './choices'
import { bisectStatus } from './queries'
import './bisect.css'

const CommitLink = ({ commit: { oid, subject }, isShort }: { commit: NamedCommit; isShort?: boolean }) => (
  <button type="button" className="bisect-commit truncate" title={visible(subject)} onClick={() => showCommit(oid)}>
    <code>{shortOid(oid)}</code> {!isShort && visible(subject)}
  </button>
)

function describe({ stage, terms, current, noCheckout }: BisectStatus): [title: string, detail: ReactNode] {
  const [bad, good] = [visible(terms.bad), visible(terms.good)]
  const at = (text: string) => (
    <>
      <span>{text}</span>
      {current && <CommitLink commit={current} />}
    </>
  )
  switch (stage.kind) {
    case 'waiting':
      return [
        `Bisecting: mark ${listOf(stage.missing.map((term) => `one ${visible(term)}`))} commit`,
        at('Any in History, or'),
      ]
    case 'testing': {
      const texts = {
        candidate: noCheckout ? 'Test BISECT_HEAD, not checked out:' : 'Test',
        'merge-base': 'Test the merge base',
        elsewhere: 'Nothing to test at',
      }
      return ['Bisecting', at(texts[stage.at])]
    }
    case 'found':
      return [`Found the first ${bad} commit`, <CommitLink commit={stage.commit} />]
    case 'only-skipped':
      return [
        'Only skipped commits are left',
        <>
          <span>{`The first ${bad} one is among ${countOf(stage.count, 'commit')}:`}</span>
          {stage.commits.map((commit) => (
            <CommitLink key={commit.oid} commit={commit} isShort />
          ))}
        </>,
      ]
    case 'none-left':
      return ['No commit is left to test', `The first ${bad} commit does not touch the pathspec.`]
    case 'reversed':
      return [`The merge base is ${bad}`, `So it became ${good} on the way from there to the ${good} commit.`]
  }
}

function MarkButtons({ status, oid }: { status: BisectStatus; oid: string }) {
  const [good, bad, skip] = termsOf(status)
  const actions = useMemo(() => [good!, bad!, skip!].map((term) => markAction(term, oid)), [good, bad, skip, oid])
  return termsOf(status).map((term, at) => (
    <ActionButton key={term} action={actions[at]!}>
      {visible(term.replace(/^./u, (letter) => letter.toUpperCase()))}
    </ActionButton>
  ))
}

function Buttons({ status }: { status: BisectStatus }) {
  const { stage, current, lastMark, origin } = status
  const isDriven = useRun(({ running }) => running?.action.verb === 'bisect run')
  if (isDriven) return <Button onClick={() => attempt(api.cancel())}>Stop</Button>
  return (
    <>
      {lastMark && (
        <ActionButton
          action={BACK}
          icon={Undo2}
          label={`Take back "${visible(lastMark.term)}" for ${shortOid(lastMark.oid)}`}
        />
      )}
      {current && takesMark(status) && <MarkButtons status={status} oid={current.oid} />}
      {stage.kind === 'testing' && stage.at === 'elsewhere' && (
        <ActionButton action={NEXT}>Go to the next</ActionButton>
      )}
      {stage.kind === 'testing' && (
        <Button look="quiet" onClick={openRunDialog}>
          Run a command…
        </Button>
      )}
      <ActionButton
        action={END}
        look={stage.kind === 'testing' || stage.kind === 'waiting' ? 'quiet' : 'primary'}
        title={`End the bisection, and go back to ${visible(origin)}`}
      >
        End
      </ActionButton>
    </>
  )
}

export function BisectBanner() {
  const status = bisectStatus.use(({ data }) => data)
  const hasOperation = useApp((state) => Boolean(summaryOf(state)?.operation))
  if (!status) return null
  const { stage, pathspec, firstParent } = status
  const [title, detail] = describe(status)
  const isStuck = !['waiting', 'testing', 'found'].includes(stage.kind)
  const Icon = isStuck ? TriangleAlert : stage.kind === 'found' ? CircleCheck : SearchCode
  return (
    <section className={`toolbar operation bisect ${isStuck ? 'conflicted' : ''}`} aria-label="Bisection">
      <Icon />
      <div className="spacer" role="status">
        <div className="toolbar">
          <strong>{title}</strong>
          {stage.kind === 'testing' && (
            <>
              <span className="badge">{`about ${countOf(stage.steps, 'step')} left`}</span>
              <span className="muted">{countOf(stage.left, 'commit')}</span>
            </>
          )}
          {pathspec.length > 0 && (
            <span className="muted truncate">
              in <code>{visible(joinField(pathspec))}</code>
            </span>
          )}
          {firstParent && <span className="muted truncate">first parents only</span>}
        </div>
        <div className="toolbar operation-state">{detail}</div>
      </div>
      {!hasOperation && <Buttons status={status} />}
    </section>
  )
}
