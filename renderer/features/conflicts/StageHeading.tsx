import type { Stage, StageName } from '../../../shared/features/conflicts/conflict'

export function StageHeading({ stage, name, role }: StageName & { stage: Stage }) {
  return (
    <header className={`stage-heading ${stage}`} title={`${name}: ${role}`}>
      <h3 className="truncate">{name}</h3>
      <p className="muted truncate">{role}</p>
    </header>
  )
}
