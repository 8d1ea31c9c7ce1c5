/* Terminals: termios, pseudo-terminals, termcap, terminfo and the basics of curses. */

MODELS(RETURNS_STATIC, ttyname, ptsname);
MODELS(NO_POINTERS, isatty, ttyname_r, __ttyname_r_chk, ttyslot, tcgetattr, tcsetattr, tcdrain,
       tcflow, tcflush, tcsendbreak, tcgetpgrp, tcsetpgrp, tcgetsid, cfgetispeed, cfgetospeed,
       cfsetispeed, cfsetospeed, cfsetspeed, cfmakeraw, vhangup);
MODELS(NO_POINTERS, posix_openpt, getpt, grantpt, unlockpt, ptsname_r, __ptsname_r_chk, openpty,
       forkpty, login_tty);

static Storage capability_text, terminal_description;
char PC, *BC = capability_text, *UP = capability_text;
short ospeed;
void *cur_term = terminal_description;

char *tgetstr(const char *name, char **area) {
  *area = INSIDE(*area);
  return EITHER(*area, capability_text);
}

void tputs(const char *text, int lines, Callback put) { put(0); }

/* The capability macros of <term.h> read the description's string table. */
void setupterm() { *(void **)terminal_description = terminal_description; }

void *set_curterm(void *terminal) {
  cur_term = terminal;
  return cur_term;
}

MODELS(RETURNS_STATIC, tgoto, tparm, tiparm, tigetstr, keyname, unctrl, termname, longname);
MODELS(NO_POINTERS, tgetent, tgetflag, tgetnum, tigetflag, tigetnum, putp, del_curterm);

static Storage standard_window, current_window;
void *stdscr = standard_window, *curscr = current_window;
int LINES, COLS, COLORS, COLOR_PAIRS, ESCDELAY, TABSIZE;
unsigned acs_map[128];

void *initscr(void) {
  setupterm();
  return stdscr;
}

MODELS(RETURNS_NEW, newterm, newwin, newpad, subwin, derwin, subpad, dupwin);
MODELS(NO_POINTERS, endwin, isendwin, delwin, cbreak, nocbreak, noecho, noraw, nonl, keypad,
       nodelay, halfdelay, wtimeout, curs_set, scrollok, leaveok, clearok, idlok, intrflush,
       start_color, has_colors, init_pair, use_default_colors, resizeterm, napms);
MODELS(NO_POINTERS, wmove, waddch, waddnstr, waddnwstr, printw, wprintw, mvprintw, mvwprintw,
       wgetch, wget_wch, ungetch, wgetnstr, wrefresh, wnoutrefresh, doupdate, prefresh, werase,
       wclear, wclrtoeol, wclrtobot, wborder, whline, wvline, wtouchln);
MODELS(NO_POINTERS, wattr_on, wattr_off, wattrset, wbkgd, wscrl, wresize, mvwin, getcurx, getcury,
       getmaxx, getmaxy, flushinp, def_prog_mode, reset_prog_mode);
