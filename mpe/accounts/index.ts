export { ACCOUNTS, addAccount, addGroup, addUser, GROUPS, type Identity, USERS } from './directory.ts';
export { generatePassword, hashPassword } from './passwords.ts';
