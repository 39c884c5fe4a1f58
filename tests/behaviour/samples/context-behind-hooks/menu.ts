import { createContext, inject, provide, signal } from "lspa";

const Menu = createContext(signal(false));

export const provideMenu = () => provide(Menu, signal(true));

export const useMenu = () => inject(Menu);
