/** A person's picture, or their initial on a colour derived from their name. */
export function Avatar({ name, url }: { name: string; url?: string }) {
  if (url) return <img className="avatar" src={url} alt="" loading="lazy" />;
  const letters = [...name];
  const hue = letters.reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  return (
    <span className="avatar" style={{ background: `oklch(70% 0.12 ${hue} / 30%)` }} aria-hidden>
      {letters[0]?.toUpperCase()}
    </span>
  );
}
