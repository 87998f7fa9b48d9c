/** As shells report it: 128 and the signal's number. */
export const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };
