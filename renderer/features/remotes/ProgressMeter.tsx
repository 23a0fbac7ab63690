import { visible } from '../../../shared/util/bytes'
import { progressIn } from '../../../shared/features/remotes/progress'
import { useRemotes } from './store'

/** How far a transfer has come, from what Git has written so far. */
export function ProgressMeter({ output }: { output: string }) {
  const isAsking = useRemotes((state) => state.prompts.length > 0)
  const progress = progressIn(output)
  const phase = isAsking ? 'Waiting for your answer' : visible(progress?.phase ?? 'Connecting')
  return (
    <div className="transfer-meter">
      <span className="truncate">{phase}</span>
      <span className="muted truncate">
        {progress && [progress.detail, `${progress.percent}%`].filter(Boolean).join(' · ')}
      </span>
      <progress aria-label={phase} max={100} value={progress?.percent ?? 0} />
    </div>
  )
}
