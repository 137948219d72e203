export { ACCOUNTS, addAccount, addGroup, addUser, GROUPS, type Identity, USERS } from './directory.ts';
export { generatePassword, hashPassword } from './passwords.ts';
export { purge } from './purge.ts';
