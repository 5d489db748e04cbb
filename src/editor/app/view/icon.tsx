import type { JSX } from "preact";

const PATHS = {
  alert: "M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.01",
  browse: "M3.5 2.5 13 7l-4.2 1.6L7 13z",

  close: "m4 4 8 8M12 4l-8 8",
  desktop: "M2 3h12v8H2zM5.5 13.5h5M8 11v2.5",
  down: "m4 6 4 4 4-4",
  download: "M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  edit: "m2.5 13.5.7-3.2 7.6-7.6 2.5 2.5-7.6 7.6zM9.3 4.2l2.5 2.5",
  fit: "M2 3v10M14 3v10M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2",
  globe: "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0H2M8 2c-3 3.3-3 8.7 0 12 3-3.3 3-8.7 0-12",
  page: "M3.5 2h5.5l3.5 3.5V14h-9zM9 2v3.5h3.5",
  phone: "M4.5 2h7v12h-7zM7.5 11.8h1",
  plus: "M8 3v10M3 8h10",
  search: "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0m-1.2 3.3L14 14",
  undo: "M5.5 3 2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
};

export function Icon({ name }: { name: keyof typeof PATHS }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
