export default { ignoreSelector: [".brand"] };
