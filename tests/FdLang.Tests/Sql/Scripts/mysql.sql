-- MySQL dump 10.13
/*!40101 SET @OLD_SQL_MODE=@@SQL_MODE */;
# It's a comment.
USE `shop`;
DROP TABLE IF EXISTS `order`;
CREATE TABLE `order` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT COMMENT 'the order\'s, UNIQUE',
  `key` varchar(200) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL,
  `state` enum('new','paid') DEFAULT 'new',
  `a``b` double DEFAULT NULL,
  `twice` double GENERATED ALWAYS AS ((`a``b` * 2)) VIRTUAL,
  `at` timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  PRIMARY KEY (`id`) USING BTREE,
  UNIQUE KEY `by_key` (`key`(50)),
  UNIQUE KEY `by_lower` ((lower(`key`))),
  KEY `by_state` (`state`,`at`),
  FULLTEXT KEY `words` (`key`),
  CONSTRAINT `positive` CHECK ((`id` > 0))
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 /*!50100 PARTITION BY HASH (`id`) */;
LOCK TABLES `order` WRITE;
/*!40000 ALTER TABLE `order` DISABLE KEYS */;
INSERT INTO `order` VALUES (1,'it\'s\', DROP TABLE `order`; \\','new',"say \"; CREATE TABLE x (a int);",NULL);
UNLOCK TABLES;
DELIMITER $$
CREATE DEFINER=`root`@`%` PROCEDURE `tidy`() BEGIN
  SELECT 1; DROP TABLE `order`; CREATE TABLE scratch (a int);
END$$
DELIMITER ;
CREATE TABLE item (id int unsigned NOT NULL, sku char(8), 2fa bit, old int NOT NULL, UNIQUE (old));
ALTER TABLE `item`
  ADD PRIMARY KEY (`id`),
  ADD UNIQUE KEY `sku` (`sku`),
  ADD KEY `plain` (`2fa`),
  ADD CONSTRAINT FOREIGN KEY (`id`) REFERENCES `order` (`id`) ON DELETE CASCADE;
ALTER TABLE `item` MODIFY `id` int(10) unsigned AUTO_INCREMENT, AUTO_INCREMENT=5;
ALTER TABLE item CHANGE sku code char(8) NOT NULL FIRST, DROP INDEX old, ADD COLUMN size int AFTER id;
CREATE TABLE spare LIKE item;
RENAME TABLE spare TO archive.item;
