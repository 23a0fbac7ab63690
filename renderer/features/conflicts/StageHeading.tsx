import type { Stage, StageName } from '../../../shared/features/conflicts/conflict'

export function StageHeading({ stage, name, whose, role }: StageName & { stage: Stage }) {
  return (
    <header className={`stage-heading ${stage}`} title={`${name}: ${role}`}>
      <h3>
        <span className="truncate">{name}</span>
        {stage !== 'base' && ` (${whose})`}
      </h3>
      <p className="muted truncate">{role}</p>
    </header>
  )
}
