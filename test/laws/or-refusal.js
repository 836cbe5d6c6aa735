/** What `action` gives, or the IniError that it throws. The benchmark runs this against the build, so it goes by the name. */
export function orRefusal(action) {
  try {
    return action();
  } catch (error) {
    if (error?.name === 'IniError') return error;
    throw error;
  }
}
