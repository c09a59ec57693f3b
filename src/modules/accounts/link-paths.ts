// A link's token follows the path as its fragment, which browsers send to no server or proxy.
export const SETUP_PATH = '/admin/setup';
export const PASSWORD_PATH = '/admin/password';
