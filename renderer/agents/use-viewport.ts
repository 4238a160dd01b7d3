import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { GUTTER, type Column } from './columns';

export const ROW_HEIGHT = 24;

/** A browser cannot lay out a million rows' height, so past this a row takes less scrolling. */
const MOST_SCROLL = 4_000_000;

interface Viewport {
  /** The first row in view, and how many fit whole. */
  top: number;
  page: number;
  left: number;
  width: number;
  height: number;
  /** How far the scroller must be able to go down. */
  travel: number;
  onScroll(): void;
  scrollTo(row: number, column: Column): void;
}

/** Scrolls by whole rows under a header of one row, as a spreadsheet does. */
export function useViewport(scroller: RefObject<HTMLElement>, rows: number): Viewport {
  const [box, setBox] = useState({ scrolled: 0, left: 0, width: 0, height: 0 });
  const measure = (): typeof box => {
    const { scrollTop, scrollLeft, clientWidth, clientHeight } = scroller.current!;
    return { scrolled: scrollTop, left: scrollLeft, width: clientWidth, height: clientHeight };
  };
  const onScroll = (): void => setBox(measure());
  useLayoutEffect(() => {
    const observer = new ResizeObserver(onScroll);
    observer.observe(scroller.current!);
    onScroll();
    return () => observer.disconnect();
  }, []);

  const page = Math.max(1, Math.floor(box.height / ROW_HEIGHT) - 1);
  const lastTop = Math.max(0, rows - page);
  const pitch = Math.min(ROW_HEIGHT, MOST_SCROLL / lastTop);
  const topAt = (scrolled: number): number => Math.min(lastTop, Math.round(scrolled / pitch));

  function scrollTo(row: number, column: Column): void {
    const now = measure();
    const top = Math.min(row, Math.max(topAt(now.scrolled), row - page + 1));
    const left = Math.min(
      column.left - GUTTER,
      Math.max(now.left, column.left + column.width - now.width),
    );
    scroller.current!.scrollTo(left, top * pitch);
    onScroll();
  }
  return { ...box, top: topAt(box.scrolled), page, travel: lastTop * pitch, onScroll, scrollTo };
}
