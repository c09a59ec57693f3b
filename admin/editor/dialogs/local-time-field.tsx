import type { ReactNode } from 'react';
import { TimeZone } from '../../../src/domain/time-zone.ts';
import { fieldError } from '../../api/errors.ts';
import { useSignedIn } from '../../api/viewer.ts';
import { TextField } from '../../ui/fields.tsx';

/** The field `at`: a date and a time in the site's zone, wherever the writer is. */
export function LocalTimeField({ initial }: { initial: Date }): ReactNode {
  const { timeZone } = useSignedIn().site;
  return (
    <TextField
      label="Date and time"
      name="at"
      type="datetime-local"
      max="9999-12-31T23:59"
      hint={`In the site's time zone, ${timeZone}.`}
      defaultValue={new TimeZone(timeZone).localTime(initial).slice(0, 16)}
    />
  );
}

/** The moment that the field's value stands for. Throws `UserErrors` if it is incomplete. */
export function readLocalTime(value: string, timeZone: string): Date {
  const clock = new Date(`${value}Z`);
  if (value && !Number.isNaN(clock.getTime())) return new TimeZone(timeZone).instantAt(clock);
  throw fieldError('at', 'Give a whole date and time.');
}
