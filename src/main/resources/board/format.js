// Times and counts in words. Times are milliseconds since the epoch, shown in the viewer's time zone.
import { now } from './api.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export function dateFormat(options) {
  const format = new Intl.DateTimeFormat('en-GB', options);
  return (time) => format.format(time);
}

export const minutes = dateFormat({ hour: '2-digit', minute: '2-digit' });
export const seconds = dateFormat({ hour: '2-digit', minute: '2-digit', second: '2-digit' });
export const day = dateFormat({ weekday: 'short', day: 'numeric', month: 'short' });
const dayAndYear = dateFormat({ day: 'numeric', month: 'short', year: 'numeric' });

/** A time, with its date unless that is the day of `beside`. */
export function moment(time, beside = now(), clock = time % MINUTE === 0 ? minutes : seconds) {
  const [date, other] = [new Date(time), new Date(beside)];
  if (date.toDateString() === other.toDateString()) return clock(time);
  return `${(date.getFullYear() === other.getFullYear() ? day : dayAndYear)(time)} ${clock(time)}`;
}

export function span(start, end, clock) {
  return `${moment(start, now(), clock)} – ${moment(end, start, clock)}`;
}

/** The two largest units, such as "2 h 5 min". */
export function duration(length) {
  const units = [
    [DAY, 'd'],
    [HOUR, 'h'],
    [MINUTE, 'min'],
    [SECOND, 's'],
  ];
  const first = units.findIndex(([size]) => length >= size);
  if (first < 0) return '0 s';
  const [[major, majorName], [minor, minorName] = [Infinity]] = units.slice(first);
  const rest = Math.floor((length % major) / minor);
  return `${Math.floor(length / major)} ${majorName}${rest > 0 ? ` ${rest} ${minorName}` : ''}`;
}

export function number(value) {
  return value.toLocaleString('en-GB');
}

export function count(value, noun) {
  return `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
}

export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
