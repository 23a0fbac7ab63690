/** An icon that is drawn with a letter or a digit. It is read out as its meaning, and is no part of the text around it. */
export function Glyph({ sign, meaning, className }: { sign: string | number; meaning: string; className: string }) {
  return <span className={`glyph ${className}`} role="img" aria-label={meaning} title={meaning} data-sign={sign} />
}
