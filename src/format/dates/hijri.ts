// The two Islamic calendars of Windows. Serials are whole and in the 1900 system.
import { type CalendarDate, PHANTOM_LEAP_DAY } from '../serial.js';

/** Days from 1 Muharram of year 1 to 1899-12-30. */
const HIJRI_EPOCH = 466_580;

/** Months of 30 and 29 days in turn, and 11 leap days in 30 years. Excel has one in the 15th year, not the 16th. */
export function hijriDate(serial: number): CalendarDate | undefined {
  if (serial === PHANTOM_LEAP_DAY) return undefined;
  const days = HIJRI_EPOCH + (serial < PHANTOM_LEAP_DAY ? Math.max(serial, 1) + 1 : serial);
  const year = Math.floor((30 * days + 10_645) / 10_631);
  const dayOfYear = days - 354 * (year - 1) - Math.floor((11 * year + 4) / 30);
  const month = Math.min(12, Math.floor(dayOfYear / 29.5) + 1);
  return { year, month, day: dayOfYear - Math.ceil(29.5 * (month - 1)) + 1 };
}

const FIRST_YEAR = 1318;
const FIRST_SERIAL = 121;
/** Three hex digits for each year from 1318 to 1500. The bits, from the lowest, are set for the months of 30 days. */
const LONG_MONTHS =
  '2ea6e9ed2ea4d4aa96536ab5daaba4b49a9352ba574b6ab55aad55d2aa564ae95d2ec6d56aa5554ab95b2ba575bb27647496552ab55bada' +
  '6d4ec9d92d25a4d2ad56db6ab52aa5a4b4979372b6575d6ad52a9692d25d4ddada5d4da9d52aaa4d69b63747697526a554baab55aad5dd2' +
  'da4d49a9552da5d55aad56aa69552ba574ae97656cb55aaaa554ad95d2da5d9db2ba4b4aa552b5575b6abd2bc4b89a9552d5adb6a6d4dc9' +
  'd92aa69562ae56d36ab55aaa94d49d95d2ba5b55aad55a9a92e26e55dada6d46a5b27a4d4ad56db5a754f49e92d26a563566b5baab92b25' +
  '68ba9b55aada5b4da9b52a9a536276575af26d46a95552ad4bd9ba574b69b52a9552da5d4daad96b2e95e2ac9692eaad56ad65d4a';

/** The Um al-Qura calendar of Saudi Arabia, which is a table. Before it starts, Excel shows the Hijri date. */
export function umAlQuraDate(serial: number): CalendarDate | undefined {
  if (serial < FIRST_SERIAL) return hijriDate(serial);
  let day = serial - FIRST_SERIAL + 1;
  for (let at = 0; at < LONG_MONTHS.length; at += 3) {
    const bits = Number.parseInt(LONG_MONTHS.slice(at, at + 3), 16);
    for (let month = 1; month <= 12; month++) {
      const length = 29 + ((bits >> (month - 1)) & 1);
      if (day <= length) return { year: FIRST_YEAR + at / 3, month, day };
      day -= length;
    }
  }
  return undefined;
}
