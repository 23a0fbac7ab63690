/** A path through three points, of which the last is lit. */
export function Logo({ size }: { size: number }) {
  return (
    <svg width={size} height={size} viewBox="0 0 48 48" aria-hidden>
      <rect width="48" height="48" rx="11" fill="var(--accent-fill)" />
      <path
        d="M13 35h7a5 5 0 0 0 5-5v-9a5 5 0 0 1 5-5h3"
        fill="none"
        stroke="#fff"
        strokeWidth="3"
        strokeLinecap="round"
      />
      <circle cx="13" cy="35" r="3.6" fill="#fff" />
      <circle cx="25" cy="25.5" r="3" fill="#fff" />
      <circle cx="34" cy="16" r="8" fill="#ffd66b" opacity=".3" />
      <circle cx="34" cy="16" r="4.6" fill="#ffd66b" />
    </svg>
  )
}
