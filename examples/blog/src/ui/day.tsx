const format = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

export function Day({ of }: { of: string }) {
  return <time dateTime={of}>{format.format(new Date(of))}</time>;
}
